// What the viewer shows, and what the keys do to it. It makes no GL call and knows no window.
#pragma once

#include <filesystem>

#include "apps/commands.hpp"
#include "apps/viewer/arrow_keys.hpp"

namespace ffnoise {

enum class Channel { all, red, green, blue, alpha, stencil };

inline constexpr std::array<Named<Channel>, 6> view_channels{{{"colour", Channel::all},
                                                              {"red", Channel::red},
                                                              {"green", Channel::green},
                                                              {"blue", Channel::blue},
                                                              {"alpha", Channel::alpha},
                                                              {"stencil", Channel::stencil}}};

enum class DrawKind { live, baked, cached };

/// All that decides the picture. If a change of it cannot be drawn, the one before comes back.
struct Showing {
  SceneRequest request;
  Profile profile = Profile::automatic;
  Scene scene;
  DrawKind asked_for = DrawKind::live;
  DrawKind kind = DrawKind::live;  ///< That, unless the scene cannot be drawn live.
  int edition = 0;                 ///< Another for each change of a material or a mesh.
  bool is_edited = false;          ///< Since the files were read.
};

class ViewerState {
 public:
  /// Throws InputError for a scene that cannot be read.
  explicit ViewerState(const Arguments& arguments);

  void press(unsigned char key);
  /// Left and Right step through the passes if there are any, unless Shift is down.
  void press(Arrow arrow, bool shift);
  /// Of one object. One that is not valid is refused, with a message.
  void set_material(std::size_t object, const Material& material);
  /// Before a frame, with the time since the last.
  void advance(double seconds);
  /// Whether the next frame would differ with no further event.
  [[nodiscard]] bool moves() const { return playing || arrows.any_held(); }
  /// Reloads if the scene's file, its mesh or a TOML file beside it has changed. Says whether it
  /// did.
  bool follow_files();
  /// After a frame that was drawn: what it showed is the one to go back to.
  void accept();
  /// Shows `why`. Goes back to what was last drawn, if that has changed, and says whether it did.
  bool reject(const std::string& why);

  /// A cached draw has no passes, and its frames are too short to be read back for the strip.
  [[nodiscard]] bool has_lesson() const { return shows_lesson && showing.kind != DrawKind::cached; }
  [[nodiscard]] std::string status() const;
  static std::vector<std::string> help();

  Showing showing;
  Orbit orbit;
  Walk walk;
  ArrowKeys arrows;
  double time = 0;
  int pass = 0;  ///< From 1; 0 is the finished picture.
  int pass_count = 0;
  std::size_t page = 0;  ///< The texture of the atlases that is looked at, from 1; 0 is the scene.
  Channel channel = Channel::all;
  bool has_imaging = false;
  bool split = false;
  bool playing = false;
  bool shows_lesson = true;  ///< The strip of passes, and what the chosen one reads.
  bool shows_tiles = false;  ///< Of a cached draw.
  bool shows_help = false;
  bool shows_editor = false;
  bool shows_change = false;  ///< What the chosen pass adds, in place of the picture after it.
  std::size_t edited_object = 0;
  float text_scale = 1;
  bool wants_picture = false;  ///< The next frame is to be saved.
  std::string message;
  bool message_is_error = false;

 private:
  using Stamps = std::vector<std::pair<std::filesystem::path, std::filesystem::file_time_type>>;

  void change(const std::function<void()>& work);
  void load(const SceneRequest& request);
  void edit(const std::function<void(Material&)>& work);
  void edit_material(unsigned char key, int step);
  void choose_kind();
  /// To that kind of draw, or from it back to live.
  void toggle(DrawKind kind);
  /// The tiles of a cached draw, or else another texture of the atlases.
  void look_at_textures(int step);
  void change_mesh(int step);
  static Stamps stamps_of(const SceneRequest& request);

  std::optional<Showing> last_good_;
  int editions_ = 0;
  bool changed_ = true;
  Stamps stamps_;
};

}  // namespace ffnoise
