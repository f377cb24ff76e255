#!/usr/bin/env bash
# The viewer in a real window with real events, and the lesson in a real browser.
# check_interfaces.sh BUILD, under xvfb-run. Screenshots are left in BUILD/interfaces/.
set -uo pipefail

declare -r ffnoise=$PWD/$1/ffnoise keep=$PWD/$1/interfaces
declare -i passed=0 failed=0
export LIBGL_ALWAYS_SOFTWARE=1
rm -rf "$keep" "$keep.tally"
mkdir -p "$keep"
cd "$keep"
trap 'kill $(jobs -p) 2>/dev/null' EXIT

# check WHAT COMMAND...: the command has 20 seconds to come true, or one after a failure.
check() {
  declare -ri deadline=SECONDS+$((failed > 0 ? 1 : 20))
  while ((SECONDS <= deadline)); do
    if "${@:2}" > /dev/null 2>&1; then passed+=1; return; fi
    sleep 0.1
  done
  failed+=1
  echo "interfaces: not true: $1; the title is: $(xdotool getwindowname "${window:-0}" 2> /dev/null)"
}

# ---- The viewer

declare window
find_window() { window=$(xdotool search --name '^ffnoise: '); }
titled() { [[ $(xdotool getwindowname "$window") == *$1* ]]; }
shoot() { xwd -silent -id "$window" | convert xwd:- "$1.png"; }
# The share of pixels, between the captions, that differ from an earlier screenshot.
changed_since() {
  shoot now
  convert "$1.png" now.png -compose difference -composite -gravity center -crop 100%x45%+0+0 \
    -threshold 3% -format '%[fx:mean]' info:
}
# Whether the rows at the bottom, which hold the help, differ from an earlier screenshot.
help_differs() {
  shoot now
  [[ $(convert "$1.png" now.png -compose difference -composite -gravity south -crop 100%x25%+0+0 -format '%[fx:maxima]' info:) != 0 ]]
}
nearly_matches() { awk "BEGIN { exit !($(changed_since "$1") < $2) }"; }
differs() { awk "BEGIN { exit !($(changed_since "$1") > 0.01) }"; }
matches() { awk "BEGIN { exit !($(changed_since "$1") == 0) }"; }
press() {
  xdotool key "$1"
  check "after $1 the title has '$2'" titled "$2"
}
take_window() {
  check "a window opens" find_window
  xdotool windowmove --sync "$window" 10 10 mousemove --window "$window" 300 240 windowfocus "$window"
}
ended() { ! kill -0 "$viewer"; }
quit() {
  xdotool key q
  check "Q quits" ended
  kill "$viewer" 2> /dev/null
  wait "$viewer"
  check "with status 0" test $? = 0
}
says_no_display() { [[ $(env "$@" "$ffnoise" view 2>&1; echo "status $?") == *'`ffnoise render`'*'status 1' ]]; }

check "with no display it points to render" says_no_display -u DISPLAY
check "so it does with a dead display" says_no_display DISPLAY=:9999

"$ffnoise" list marble > mine.toml
echo precious > ffnoise-001.png
"$ffnoise" view mine.toml --mesh torus --profile gl12 --size 640x480 &
declare -i viewer=$!
take_window
check "it shows passes and time" titled "passes, "
shoot start
xdotool mousedown 1 mousemove_relative 30 90 mouseup 1
check "a drag rotates the object" differs start
shoot turned
xdotool click 4 click 4
check "the wheel zooms" differs turned
xdotool key 0
check "0 brings the view back" matches start

press shift+o "octaves 5"
press f "frequency 4,"
press a "amplitude 0.79"
press r "seed 4"
check "edits change the picture" differs start
press Right "pass 1: find the visible pixels"
press Right "pass 2: add octave 1"
shoot help
xdotool key h
check "H changes the help" help_differs help
shoot pass
press shift+c "showing stencil"
check "the stencil is another picture" differs pass
press 0 "showing colour"

# click_on BUTTON: of the strip, from 0 at the left. Each is 56 pixels wide, and eight passes fit.
click_on() { xdotool mousemove --window "$window" $((56 * $1 + 28)) 450 click 1; }
# levels_in GEOMETRY: the number of colours in that part of the window.
levels_in() {
  shoot now
  convert now.png -crop "$1" -format %k info:
}
# The side panel is darker than the scene's background.
shows_no_texture() { shoot now && [[ $(convert now.png -format '%[fx:p{637,120}.b > 0.1]' info:) == 1 ]]; }
shows_texture() { ! shows_no_texture && (($(levels_in 60x60+330+125) > 20)); }
xdotool key h
check "the finished picture shows no texture" shows_no_texture
click_on 2
check "a click on the strip chooses a pass" titled "pass 2: add octave 1"
check "whose texture is shown" shows_texture
check "the strip has a picture of it" test "$(levels_in 48x30+116+428)" -gt 20
shoot strip
press d "as the pass changes it"
check "D shows what the pass adds" differs strip
xdotool key d
press Next "pass 3: "
press Prior "pass 2: "
click_on 9
check "the last button turns the page" titled "pass 9: "
click_on 1
check "and the second turns it back" titled "pass 8: "
click_on 2
xdotool key i
check "I hides the textures" shows_no_texture
xdotool key i h 0 mousemove --window "$window" 300 240
press v "right the CPU definition"
shoot split
xdotool key v h
press s "saved ffnoise-002.png"
check "the other file is untouched" grep -x precious ffnoise-001.png
press w "saved ffnoise-001.toml"
"$ffnoise" render ffnoise-001.toml --mesh torus --profile gl12 --size 640x480 --samples 1 -o written.png
check "the saved material draws the saved picture" compare -metric AE written.png ffnoise-002.png null:

shoot live
press k "baked, *drawn by GL"
shoot baked
check "the baked picture is nearly the live one" nearly_matches live 0.1
press t "the atlas of object 1, page 1: colours"
check "the atlas is another picture" differs baked
shoot atlas
press t "covered by"
press r "seed 5"
check "an edit is baked again" differs baked
xdotool key k
check "K goes back to the live draw" titled "passes, *showing"

shoot good
echo "[noise" >> mine.toml
check "an error shows" titled "mine.toml:"
check "and the last good picture stays" matches good
shoot error
"$ffnoise" list wood > wood.part && mv wood.part mine.toml
check "a saved file is reloaded, and drops the changes" titled "seed 1*reloaded, and"
check "and drawn" differs good

echo 'warp.amount = 0.2' | cat - mine.toml > bent.toml && cp mine.toml straight.toml && mv bent.toml mine.toml
check "a warp is drawn from the cache" titled "cached, * tiles in"
mv straight.toml mine.toml && touch mine.toml
check "and without it the draw is live again" titled "passes, "

press g gl13
press b ": perlin"
press m "on cube"
press p "ffnoise: bricks on cube"
xdotool key b b
press n "sources 36"
xdotool windowsize "$window" 400 300
press s "saved ffnoise-003.png"
check "the picture follows the window's size" test "$(identify -format %wx%h ffnoise-003.png)" = 400x300
quit

# ---- The viewer's keys of the material

click_at() { xdotool mousemove --window "$window" "$1" "$2" click 1; }
stops_in() { [[ $(grep -c '^\[\[colormap' "$1") == "$2" ]]; }

"$ffnoise" view clouds --size 640x480 &
viewer=$!
take_window
xdotool key e
check "E opens the side panel" eval '! shows_no_texture'
click_at 380 52  # The table `noise`.
click_at 380 112
xdotool key BackSpace BackSpace 1 1 7 Return
check "a number can be typed" titled "seed 117"
click_at 380 52
click_at 380 160  # The list of layers to add, and its first.
click_at 380 182
press w "saved ffnoise-002.toml"
check "the file starts from the preset" grep -x 'from = "clouds"' ffnoise-002.toml
check "and has the changes" grep -zP '\[noise\]\nseed = 117\n\n\[\[layer\]\]' ffnoise-002.toml
check "and not the colour map, which is as it was" stops_in ffnoise-002.toml 0
click_at 380 142  # The colour map, and `remove` on its first stop.
click_at 520 160
press w "saved ffnoise-003.toml"
check "a colour stop can be removed" stops_in ffnoise-003.toml $(($("$ffnoise" list clouds | grep -c 'color =') - 1))
shoot editor
xdotool key plus
check "+ makes the text larger" differs editor
quit

# This bake would take many minutes.
"$ffnoise" view sparse --set noise.sources=256 --set noise.octaves=6 --set noise.frequency=2 --baked --atlas 4096 &
viewer=$!
find_any_window() { window=$(xdotool search --onlyvisible --name '^ffnoise'); }
check "a window opens before the bake is done" find_any_window
xdotool windowmove --sync "$window" 10 10 mousemove --window "$window" 300 240 windowfocus "$window" sleep 1
quit

# ---- The viewer's surface cache

# settle NAME: waits for the last tile, and takes a screenshot.
settle() {
  check "the tiles settle for '$1'" titled "MiB, settled"
  shoot "$1"
}
unsettled() { ! titled settled; }
ticks_used() { awk '{ print $14 + $15 }' "/proc/$viewer/stat"; }
idles() {
  declare -ri before=$(ticks_used)
  sleep 0.5
  (($(ticks_used) - before <= 1))
}
outgrew_8_mib() { [[ $(xdotool getwindowname "$window") =~ in\ (9|[1-9][0-9])[.0-9]*\ MiB ]]; }
hold() { xdotool keydown "$1" sleep 0.3 keyup "$1"; }

"$ffnoise" view courtyard --cached --card es11 --size 400x300 &
viewer=$!
take_window
check "it shows the tiles and their memory" titled "cached, * tiles in * MiB"
# It starts playing, so this pauses it.
xdotool key space
settle earlier
xdotool key space
check "Space plays again" unsettled
xdotool sleep 1.5 key space
settle courtyard
check "the lava and the clouds have moved" differs earlier
check "a settled window idles" idles
xdotool key t
check "T shows the tiles" differs courtyard
shoot tiles
xdotool key t
check "and hides them" matches courtyard
hold Up
check "Up walks" differs courtyard
settle walked
check "until it is let go" idles
hold Left
check "Left turns" differs walked
xdotool key 0
check "0 goes back to the start" nearly_matches courtyard 0.05
xdotool windowsize "$window" 900 700
check "a larger window may hold more tiles" outgrew_8_mib
quit

"$ffnoise" list marble > mine.toml
"$ffnoise" view mine.toml --card gl11 --size 400x300 &
viewer=$!
take_window
check "without --cached it is live" titled "passes, "
shoot live
press u "cached, "
settle cached
check "the cached picture is nearly the live one" nearly_matches live 0.06
press g "auto: *settled"
check "and so it is in another profile" nearly_matches live 0.06
"$ffnoise" list wood > mine.toml
check "a saved file is cached again" differs cached
settle wood
press m "on torus*settled"
check "and so is another mesh" differs wood
press u "passes, "
quit

# ---- The lesson, through WebDriver

declare -r hostile='<img src=x onerror="window.broken=1">&.toml'
"$ffnoise" list cedar > "$hostile"
"$ffnoise" explain "$hostile" --mesh torus --profile gl12 --compare es11 --size 256 -o lesson.html
chromedriver --port=0 > driver.log &
check "the browser's driver starts" grep 'successfully on port' driver.log
declare address=http://127.0.0.1:$(grep -oP 'successfully on port \K[0-9]+' driver.log)/session
send() { curl -sS --noproxy '*' "$address$1" ${2:+--data "$2"}; }
address+=/$(send "" '{"capabilities": {"alwaysMatch": {"goog:chromeOptions":
  {"args": ["--headless", "--no-sandbox", "--host-resolver-rules=MAP * ~NOTFOUND"]}}}}' |
  grep -oP '"sessionId":"\K[^"]+')
holds() { [[ $(send /execute/sync "{\"script\": \"return $1\", \"args\": []}") == '{"value":true}' ]]; }
screen() {
  send /goog/cdp/execute "{\"cmd\": \"Emulation.setDeviceMetricsOverride\", \"params\":
    {\"width\": $1, \"height\": 900, \"deviceScaleFactor\": 1, \"mobile\": false}}" > /dev/null
}
snap() { send /screenshot | cut -d'"' -f4 | base64 -d > "$1.png"; }
key() {
  send /actions "{\"actions\": [{\"type\": \"key\", \"id\": \"k\", \"actions\":
    [{\"type\": \"keyDown\", \"value\": \"$1\"}, {\"type\": \"keyUp\", \"value\": \"$1\"}]}]}" > /dev/null
}

screen 1280
send /url "{\"url\": \"file://$keep/lesson.html\"}" > /dev/null
check "every picture is inside the page" holds \
  "document.images.length > 60 && [...document.images].every(i => i.naturalWidth && i.src.startsWith('data:'))"
check "nothing is fetched" holds "!document.querySelector('link, script[src], [href]')"
check "a file's name stays text" holds "!window.broken && document.title.startsWith('<img src=x')"
check "profiles stand side by side" holds "new Set([...document.querySelectorAll('.column')].map(c => c.offsetTop)).size == 1"
check "calls have named arguments" holds "document.body.textContent.includes('glBlendFunc(sfactor = GL_ONE')"
snap lesson-wide
for _ in 1 2 3 4; do key '\uE014'; done  # The pattern alone and the whole picture come first.
check "arrow keys go from pass to pass" holds "document.activeElement.textContent.startsWith('2')"
key '\uE004'
key '\uE007'
check "Tab and Enter open the calls" holds "document.activeElement.parentElement.open"
snap lesson-pass
key s
key '\uE00F'
check "a slide is one step, and fills the screen" holds \
  "[...document.querySelectorAll('.card')].filter(c => c.offsetHeight).map(c => c.textContent[0] + ' ' + c.offsetHeight) == '3 900'"
snap lesson-slide
key '\uE00C'
screen 360
check "nothing sticks out at phone width" holds "document.documentElement.scrollWidth <= 360"
holds "!document.querySelector('.column:last-child .plot').closest('article').scrollIntoView()"
snap lesson-phone
curl -sS --noproxy '*' -X DELETE "$address" > /dev/null

echo "$passed passed, $failed failed" | tee "$keep.tally"
((failed == 0))
