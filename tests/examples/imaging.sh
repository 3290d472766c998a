#!/bin/bash
# The imaging examples build as a user would build them, and print and draw what their arithmetic says.
. tests/harness/expect.sh
export PKG_CONFIG_PATH=$AFTERGLOW_DIST/lib/pkgconfig

run_example() {
    example=$1
    compile "$example" "examples/$example.c" $(pkg-config --cflags --libs afterglow) -lm
    expect_status 0 "$afterglow" --frames 1 --screenshot "$scratch/$example.png" "$scratch/$example"
}

# expect_panel PANEL X Y RED GREEN BLUE [TOLERANCE]: of today's picture and of the manual's. As in OpenGL, y runs up.
expect_panel() {
    local file shown c expected=("${@:4:3}")
    for file in "$scratch/$example.png" "docs/images/$example.png"; do
        read -ra shown < <(pixel_of "$file" $((256 * $1 + $2)) $((255 - $3)))
        for c in 0 1 2; do
            (((shown[c + 1] - expected[c]) ** 2 <= ${7:-1} ** 2)) || fail "$file has ${shown[*]:1}, not ${expected[*]}"
        done
    done
}

# Facing the viewer, the lights' cosines are 0.276, 0.545 and 0.389, so the sum is 0.8 (1.164, 0.907, 0.905).
run_example hdr_lighting
expect_output 'red runs from -1\.[0-4] to 3\.[0-9]'
expect_panel 0 128 128 237 185 185 3
expect_panel 1 128 128 71 55 55 2
expect_panel 2 128 128 0 0 0
# With a normal of (0, -0.894, 0.448), only the negative light shines, at a cosine of 0.947.
expect_panel 0 128 25 0 0 0
expect_panel 2 128 25 232 232 232 3

# The codes of BT.601's colour bars.
run_example ycbcr
for line in 'white: 235 128 128' 'yellow: 210 16 146' 'cyan: 170 166 16' 'green: 145 54 34' 'magenta: 106 202 222' \
    'red: 81 90 240' 'blue: 41 240 110' 'black: 16 128 128' 'below black: 16 128 128' 'above white: 235 128 128'; do
    expect_output "^$line\$"
done
expect_panel 0 48 128 255 255 0
expect_panel 1 48 128 210 210 210
expect_panel 3 48 128 146 146 146

# Densities of 28 and 68, which the wide window barely tells apart.
run_example window_level
expect_panel 0 128 60 67 67 67
expect_panel 0 166 82 72 72 72
expect_panel 1 128 60 89 89 89
expect_panel 1 166 82 217 217 217
expect_panel 2 128 60 255 12 0
expect_panel 2 166 82 255 255 141

# The circle's leftmost point is an edge, and its inside is not.
run_example edges
expect_output '^1[4-6][0-9]{2} of 65536 pixels are edges$'
expect_panel 2 33 152 255 255 255
expect_panel 2 70 170 0 0 0
expect_panel 2 10 10 0 0 0
