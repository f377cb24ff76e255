#include "apps/workshop.hpp"

#include "atlas/unwrap/layout.hpp"

namespace ffnoise {

Workshop::Workshop(const Arguments& arguments, const std::string& reason_for_the_cpu) {
  const AtlasSettings settings = atlas_settings(arguments);
  job.by = settings.by;
  job.plan = settings.plan;
  job.progress = [this](double done) { line_.update(done); };
  if (!reason_for_the_cpu.empty()) {
    job.by = BakedBy::definition;
    job.why_by_definition = reason_for_the_cpu;
  }
  if (job.by == BakedBy::definition) return;
  try {
    context_ = open_context(arguments, {512, 512});
  } catch (const InputError&) {
    throw;
  } catch (const Error&) {
    if (job.by == BakedBy::gl) throw;
    return;
  }
  job.painter = &painter_.emplace(context_->loader(), arguments.request);
}

void require_page_size(const glm::ivec2& size) {
  const glm::ivec2 usable =
      glm::max({power_of_two_from(size.x), power_of_two_from(size.y)}, glm::ivec2(smallest_page));
  if (size == usable) return;
  throw InputError("the sides of an atlas are powers of two from " + std::to_string(smallest_page) +
                   "; try --size " + std::to_string(std::max(usable.x, usable.y)));
}

}  // namespace ffnoise
