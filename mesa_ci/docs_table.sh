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
