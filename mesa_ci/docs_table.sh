# replace_table PAGE NAME: puts standard input between <!-- NAME --> and <!-- end --> in the page.
replace_table() {
  declare -r page=$1 name=$2 table=$(cat)
  if ! TABLE=$table awk -v start="<!-- $name -->" '
    $0 == "<!-- end -->" { inside = 0 }
    !inside { print }
    $0 == start { print ENVIRON["TABLE"]; inside = found = 1 }
    END { exit inside || !found }' "$page" > "$page.new"; then
    rm "$page.new"
    echo "$page: the $name table needs a line <!-- $name --> before it and <!-- end --> after it" >&2
    return 1
  fi
  mv "$page.new" "$page"
  echo "Rewrote the $name table in $page"
}

# columns NAME...: of the table on standard input, the first column and those of these names.
columns() {
  NAMES=$(printf '|%s' "$@") awk -F ' *[|] *' '
    NR == 1 {
      for (i = 2; i < NF; ++i) place[$i] = i
      count = split(ENVIRON["NAMES"], names, "|")
      for (i = 2; i <= count; ++i) if (!(names[i] in place)) { print "No column is " names[i] > "/dev/stderr"; exit 1 }
    }
    {
      bar = NR == 2 ? "|" : " | "
      line = $2
      for (i = 2; i <= count; ++i) line = line bar $place[names[i]]
      print NR == 2 ? "|" line "|" : "| " line " |"
    }'
}

# spread NAME...: the least, the median and the most of those columns.
spread() { columns "$@" | awk -f "$(dirname "${BASH_SOURCE[0]}")/spread.awk"; }
