// Painting a model, and writing it in the format that the output's name asks for.
#pragma once

#include "apps/outputs.hpp"
#include "scenes/models/paint_model.hpp"

namespace ffnoise {

enum class ModelFormat { glb, gltf, obj };

inline constexpr std::array<Named<ModelFormat>, 3> model_formats{
    {{".glb", ModelFormat::glb}, {".gltf", ModelFormat::gltf}, {".obj", ModelFormat::obj}}};

/// By the output's name; or nothing. Throws InputError if the other flags do not suit it.
std::optional<ModelFormat> model_format_of(const Arguments& arguments);

/// Says what it made, and warns of what is lost.
void write_model(const model::CoatedModel& coated, const model::PaintOptions& options,
                 const Arguments& arguments, Outputs& files, std::ostream& out);

}  // namespace ffnoise
