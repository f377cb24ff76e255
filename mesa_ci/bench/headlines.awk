# The README's headline figures, from the tables of docs/benchmark.md.
BEGIN { FS = " *[|] *" }

function note(name, value) {
  if (value !~ /^[0-9]/) return
  if (!(name in least) || value + 0 < least[name]) least[name] = value + 0
  if (!(name in most) || value + 0 > most[name]) most[name] = value + 0
}

function short(value) { return sprintf(value < 10 ? "%.2g" : "%.0f", value) }

function range(name) {
  if (!(name in least)) {
    print "docs/benchmark.md has no figures for " name > "/dev/stderr"
    exit 1
  }
  return short(least[name]) " to " short(most[name])
}

/^<!-- / { table = $0; gsub(/<!-- | -->/, "", table) }
table == "meshes" { note("live", $4) }
table == "live-presets" && $2 == "Baked" { note("baked", $4); note("baked", $5) }
table == "cards" && $2 == "Triangles" { split($3 " / " $5, cards, " / "); for (i in cards) note("sent", cards[i]) }
table == "cache-walk" && $2 == "Frame over that, median" { for (i = 3; i <= 5; ++i) note("cached", $i) }
table == "points" && $2 == "Perlin" { note("points", $4); note("points", $8) }

END {
  print "- Live, on a lit mesh under llvmpipe, one noise takes " range("live") " times as long as a GLSL noise shader."
  print "- Live, on a graphics card, a preset without layers sends the mesh's triangles " range("sent") " times. That is a count, and not a card's time."
  print "- Baked, a frame takes " range("baked") " times as long as one textured draw. The first is usual, and the second the worst."
  print "- Cached, a frame of a walk through the courtyard takes " range("cached") " times as long as a baked one."
  print "- With no GL, Perlin noise at many points takes " range("points") " of the time of stb_perlin, a C library for it."
}
