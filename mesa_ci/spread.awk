# Sums up a Markdown table: the least, the median and the most of each column but the first. The
# worst is named, and so is each row that misses a target. A cell "a / b" holds two figures.
BEGIN { FS = " *[|] *" }
NR == 1 { width = split($0, heads) - 1 }
NR > 2 {
  ++rows
  for (column = 2; column <= width; ++column) cells[rows, column] = $column
  if (/missed/) missed = missed (misses++ ? ", " : "") $2 " (" $3 ")"
}

# Puts a column's figures in order, with their rows' names. Returns how many there are.
function sort_figures(column, part,    row, count, at, parts) {
  for (row = 1; row <= rows; ++row) {
    split(cells[row, column], parts, " / ")
    if (parts[part] !~ /^[0-9]/) continue
    for (at = ++count; at > 1 && figures[at - 1] + 0 > parts[part] + 0; --at) {
      figures[at] = figures[at - 1]
      names[at] = names[at - 1]
    }
    figures[at] = parts[part]
    names[at] = cells[row, 2]
  }
  return count
}

function print_spread(column,    parts, part, count, slash, least, median, most, unused) {
  parts = split(cells[1, column], unused, " / ")
  for (part = 1; part <= parts; ++part) {
    count = sort_figures(column, part)
    slash = part > 1 ? " / " : ""
    least = least slash figures[1]
    median = median slash figures[int((count + 1) / 2)]
    most = most slash figures[count]
  }
  if (parts == 1 && heads[column] ~ /dB/) least = least " (" names[1] ")"
  if (parts == 1 && heads[column] !~ /dB/) most = most " (" names[count] ")"
  print "| " heads[column] " | " least " | " median " | " most " |"
}

END {
  print "| Of " rows " | Least | Median | Most |\n|---|--:|--:|--:|"
  for (column = 3; column <= width; ++column) if (heads[column] != "Target") print_spread(column)
  if (misses) print "\n" (misses == rows ? "All miss the target." : "The target is missed by " missed ".")
}
