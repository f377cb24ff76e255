#!/usr/bin/env bash
# Writes Olano's figure 2 as SVG, on standard output. It needs ffnoise on the path, and ImageMagick.
# The light line is 1D mNoise. The dark one is what a linear filter makes of 2, 3 or 4 samples a cell.
set -euo pipefail

declare -ri cells=10 points=24  # In a cell. Each number of samples divides that.
declare -ri width=$((cells * points + 1))
declare -r work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The picture is one unit wide, and its first pixel's centre is to lie on the lattice.
read -r frequency origin < <(awk "BEGIN { print $width / $points, -0.5 / $width }")
echo "noise = { basis = 'mnoise', dimensions = 1, octaves = 1, hash = 'scramble', frequency = $frequency }" > "$work/line.toml"
ffnoise bake "$work/line.toml" --size "${width}x1" --origin "$origin,0" --depth 16 -o "$work/line.png" >&2

convert "$work/line.png" -channel R -separate -compress none pgm:- | tr -s ' ' '\n' | tail -n "$width" |
  awk -v points=$points '
    function plot(left, step, style,    x) {
      printf "<polyline fill=\"none\" %s points=\"", style
      for (x = 0; x < NR; x += step) printf "%d,%.1f ", left + x, 60 - 280 * (field[x] - 0.5)
      print "\"/>"
    }
    { field[NR - 1] = $1 / 65535 }
    END {
      printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"140\" font-family=\"sans-serif\" font-size=\"13\">\n", 3 * (NR + 20)
      print "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>"
      for (samples = 2; samples <= 4; ++samples) {
        left = 10 + (samples - 2) * (NR + 20)
        plot(left, 1, "stroke=\"#bbb\" stroke-width=\"3\"")
        plot(left, points / samples, "stroke=\"#000\"")
        printf "<text x=\"%d\" y=\"132\">%d samples a unit</text>\n", left, samples
      }
      print "</svg>"
    }'
