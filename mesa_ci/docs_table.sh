# replace_table PAGE NAME: puts standard input between <!-- NAME --> and <!-- end --> in the page.
replace_table() {
  declare -r page=$1 name=$2 table=$(cat)
  TABLE=$table awk -v start="<!-- $name -->" '
    $0 == "<!-- end -->" { inside = 0 }
    !inside { print }
    $0 == start { print ENVIRON["TABLE"]; inside = 1 }' "$page" > "$page.new"
  mv "$page.new" "$page"
  echo "Rewrote the $name table in $page"
}
