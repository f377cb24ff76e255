#include "apps/outputs.hpp"
#include "apps/workshop.hpp"
#include "apps/write_model.hpp"
#include "materials/text/words.hpp"

namespace ffnoise {
namespace {

model::PaintOptions paint_options(const Arguments& arguments, const model::CoatedModel& coated) {
  model::PaintOptions options;
  options.wishes.density = arguments.density.value_or(0);
  options.wishes.largest_side = arguments.largest_page.value_or(options.wishes.largest_side);
  options.picture_size = glm::min(options.picture_size, options.wishes.largest_side);
  if (arguments.given.count("--size") == 0) return options;
  const auto needs_an_atlas = [&](const std::optional<std::size_t>& coat) {
    return coat && !coated.coats[*coat].own_uvs;
  };
  if (std::any_of(coated.choices.begin(), coated.choices.end(), needs_an_atlas))
    require_page_size(arguments.size.pixels);
  options.wishes.one_page = options.picture_size = arguments.size.pixels;
  return options;
}

}  // namespace

void paint_parts(const Arguments& arguments, std::ostream& out) {
  const std::optional<ModelFormat> format = model_format_of(arguments);
  if (!format) {
    throw InputError(arguments.output + ": is no format that a model is painted to; use " +
                     one_of(names_in(model_formats)));
  }
  Outputs files;
  model::CoatedModel coated =
      load_coated_model(files.inputs.noting(arguments.scene), arguments.time,
                        arguments.density ? model::Density::even : model::Density::by_object);
  const std::string& path = coated.model.path;
  if (coated.choices == model::Choices(coated.choices.size())) {
    throw InputError(
        path + ": no part has been given a material; add --part '*=marble', or see `ffnoise list " +
        path + "` for their names");
  }
  if (coated.model.gltf && format == ModelFormat::obj) {
    throw InputError(path +
                     ": OBJ could not keep its nodes and materials; write .glb, or use `ffnoise "
                     "bake --mesh` for one still mesh");
  }
  for (model::Coat& coat : coated.coats) coat.own_uvs = coat.own_uvs || arguments.own_uvs;
  model::PaintOptions options = paint_options(arguments, coated);
  const Workshop workshop(arguments,
                          arguments.engine ? "" : "the file is then the same wherever it is made");
  options.job = workshop.job;
  write_model(coated, options, arguments, files, out);
}

}  // namespace ffnoise
