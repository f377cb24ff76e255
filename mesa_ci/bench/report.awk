# Makes STEM.md, STEM.json and the chart STEM.svg from the comparisons' lines, and STEM-targets.md from those
# that have a target. Their names are constants of the benchmark, with nothing in them to escape.
BEGIN {
  FS = "\t"
  most["llvmpipe marble, 4 octaves"] = 0.9
  most["softpipe marble, 4 octaves"] = 0.08
  most["llvmpipe wood, 4 octaves"] = 0.9
  most["llvmpipe 2D sparse, scale 16, 1024 pixels"] = 0.33
  most["llvmpipe solid sparse, scale 20, bunny"] = 1
  most["llvmpipe 3D mNoise, 12 slabs"] = 6
  path_most["dots"] = 5
  path_most["halftone"] = 25
  path_most["in world coordinates"] = 2
  path_most["10 times"] = 10
  print "| Work | Path | ms | Ratio | Target | Million a second | Passes | Error | MiB | First, ms | Worst, ms |" > (stem ".md")
  print "|---|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|" > (stem ".md")
  print "| Work | Path | Over | Ratio | Target |\n|---|---|---|--:|--:|" > (stem "-targets.md")
}

function number(text) { return text == "-" ? "null" : text }
function place(ratio) { return 620 + 100 * log(ratio) / log(10) }

{
  work = $1 " " $2
  is_first = !(work in first)
  if (is_first) { first[work] = 1; peer = $3 }
  ratio = $5
  target = ""
  if ($3 in path_most) target = path_most[$3] (ratio + 0 <= path_most[$3] ? "" : ", missed")
  if ($3 == "auto" && work in most) {
    met = ratio + 0 <= most[work]
    target = most[work] (met ? "" : ", missed")
    y = 30 + 26 * bars++
    chart = chart sprintf("<text x='410' y='%d' text-anchor='end'>%s (%s) / %s</text>" \
      "<rect x='420' y='%d' width='%.0f' height='16' fill='%s'/><path d='M%.0f %dv22' stroke='#000' stroke-width='2'/>" \
      "<text x='735' y='%d'>%s</text>\n", y + 12, $2, $1, peer, y, place(ratio) - 420, met ? "#4a8f6a" : "#c4573f",
      place(most[work]), y - 3, y + 12, ratio)
  }
  printf "| %s | %s | %s | %s | %s | %s | %s | %s | %s | %s | %s |\n", is_first ? $2 " (" $1 ")" : "", $3, $4, ratio, target, $6, $7, $8, $9, $10, $11 > (stem ".md")
  if (target != "") printf "| %s (%s) | %s | %s | %s | %s |\n", $2, $1, $3, peer, ratio, target > (stem "-targets.md")
  printf "%s\n  {\"driver\": \"%s\", \"work\": \"%s\", \"path\": \"%s\", \"median_ms\": %s, \"ratio\": %s, " \
    "\"millions_a_second\": %s, \"passes\": %s, \"error_rms\": %s, \"peak_mib\": %s, \"first_ms\": %s, \"worst_ms\": %s}",
    (NR == 1 ? "[" : ","), $1, $2, $3, $4, ratio, $6, number($7), number($8), $9, $10, $11 > (stem ".json")
}

END {
  for (work in most) if (!(work in first)) print "No comparison was run for the target of " work > "/dev/stderr"
  print "\n]" > (stem ".json")
  printf "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 790 %d' font-family='sans-serif' font-size='12'>\n" \
    "<rect width='100%%' height='100%%' fill='#fff'/><text x='420' y='18'>Time over the peer's, from 0.01 to 10. A line is the target.</text>\n%s</svg>\n",
    40 + 26 * bars, chart > (stem ".svg")
}
