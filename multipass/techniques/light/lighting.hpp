#pragma once

#include "multipass/techniques/brief.hpp"

namespace ffnoise {

/// add_colormap, add_far_color and add_lighting as a read-back and one draw. Says whether it could
/// be done.
bool add_lit_colors(const Brief& brief, const Draft& draft, const Transfer& transfer);
/// Those of GL's material that the host has decided: for the highlight, or for all else.
std::vector<gl::HostsTerm> hosts_terms_for(const Brief& brief, bool highlight);
void add_lighting(const Brief& brief, const Draft& draft);
/// Adds what `work` draws, as far as the object's alpha lets it show.
void add_highlights(const Brief& brief, const Draft& draft, Pass::Work work);
/// A colour that has been multiplied by its alpha stops there, as a plain one stops at 1.
void limit_to_alpha(const Draft& draft);
/// Brings back colours and lights them, in one draw if it can.
void add_saved_colors_lit(const Brief& brief, const Draft& draft, const Saved& colors);
void add_fog(const Brief& brief, const Draft& draft);

/// The last pass of an object that shows what is behind it.
void add_backdrop(const Draft& draft, const Saved& backdrop);

}  // namespace ffnoise
