#include "apps/write_model.hpp"

#include "apps/warning.hpp"
#include "scenes/gltf_output/painted_file.hpp"
#include "scenes/models/obj_writer.hpp"

namespace ffnoise {
namespace {

/// Of the work. The rest is writing.
constexpr double share_of_painting = 0.9;

std::vector<std::string> without_repeats(const std::vector<std::string>& texts) {
  std::set<std::string> seen;
  std::vector<std::string> kept;
  std::copy_if(texts.begin(), texts.end(), std::back_inserter(kept),
               [&](const std::string& text) { return seen.insert(text).second; });
  return kept;
}

void warn_of_losses(const model::CoatedModel& coated, std::vector<std::string> lost) {
  const model::Model& model = coated.model;
  lost.insert(lost.begin(), model.lost.begin(), model.lost.end());
  for (std::size_t i = 0; i < model.parts.size(); ++i) {
    const model::Look& look = model.pieces[model.parts[i].piece].look;
    if (!coated.choices[i] && !look.known)
      lost.push_back("the look of " + quote(look.name) +
                     ", which could not be read and is plain grey");
  }
  std::string losses;
  for (const std::string& loss : without_repeats(lost)) add_clause(losses, loss);
  if (!losses.empty()) warn(model.path + ": is written without " + losses);
}

}  // namespace

std::optional<ModelFormat> model_format_of(const Arguments& arguments) {
  const auto* row = find_named(model_formats, extension_of(arguments.output));
  if (row == nullptr) return std::nullopt;
  if (row->value == ModelFormat::obj) model::require_obj_name(arguments.output);
  if (row->value != ModelFormat::obj && arguments.directx)
    throw InputError(
        "a glTF file's normal map must have green up; leave out --directx, or write .obj");
  return row->value;
}

void write_model(const model::CoatedModel& coated, const model::PaintOptions& options,
                 const Arguments& arguments, Outputs& files, std::ostream& out) {
  const ModelFormat format = model_format_of(arguments).value();
  OutputFile& file = files.open(arguments.output);
  model::PaintOptions painting = options;
  painting.job.progress = stage_of(options.job.progress, 0, share_of_painting);
  const model::PaintedModel painted = paint_model(coated, painting);
  const model::Written written =
      format == ModelFormat::obj
          ? obj_files(coated, painted, arguments.output, arguments.directx)
          : gltf::painted_file(coated, painted,
                               format == ModelFormat::glb ? gltf::Kind::binary : gltf::Kind::text);
  file.write(written.main);
  for (const auto& [name, bytes] : written.beside) {
    OutputFile& beside = files.open(std::filesystem::path(arguments.output).replace_filename(name));
    beside.write(bytes);
    beside.close();
  }
  report(options.job.progress, 1);
  files.commit();
  out << arguments.output << ": " << painted.summary << '\n';
  warn_of_losses(coated, written.lost);
  for (const auto* warnings : {&painted.warnings, &written.warnings}) {
    for (const std::string& warning : without_repeats(*warnings)) warn(warning);
  }
}

}  // namespace ffnoise
