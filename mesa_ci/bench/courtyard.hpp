// The surface cache in the courtyard, at 640 x 480, as on each kind of card.
#pragma once

namespace ffnoise::bench {

/// Once round the pool: what the frames hold, send and take, and how right they are.
void table_of_the_walk();
/// After a jump to each of some views: how soon the picture settles, and how right it then is.
void table_of_settled_views();
/// The walk in a level of ten courtyards, against the same in one.
void table_of_ten_courtyards();
/// What is held in the course of 10,000 frames.
void table_of_a_long_walk();

}  // namespace ffnoise::bench
