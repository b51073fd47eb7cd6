#!/bin/sh
# Usage: run.sh SECONDS TARGET...
# Runs each target under cargo-fuzz in target/fuzz, which keeps the corpus and the findings.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
seconds=$1
shift
work=$root/target/fuzz
mkdir -p "$work/.cargo"
cd "$root"

export PATH="$work/tools/bin:$PATH"
command -v cargo-fuzz >/dev/null || cargo install cargo-fuzz --version 0.13.2 --locked --debug --root "$work/tools"

# The ordinary build's FLINT takes the place of flint3-sys's build script, which would compile it again.
flint=$(cargo build --release --message-format json-render-diagnostics |
    sed -n '/"package_id":"[^"]*flint3-sys/s/.*"out_dir":"\([^"]*\)".*/\1/p')
cat >"$work/.cargo/config.toml" <<END
[target.$(rustc --print host-tuple).flint]
rustc-link-search = ["native=${flint:?}/lib"]
rustc-env = { OUT_DIR = "$flint" }
lib_dir = "$flint/lib"
END
sed "s|@ROOT@|$root|" fuzz/Cargo.toml.in >"$work/Cargo.toml"
cp Cargo.lock "$work"

cd "$work"
mkdir -p corpus/problem corpus/expression corpus/saved corpus/verify
cp "$root"/examples/*.thomas "$root"/tests/samples/*.thomas corpus/problem
grep -hv '[:#]' "$root"/examples/*.thomas | split -l 1 - corpus/expression/line-
for problem in "$root"/examples/*.thomas "$root"/tests/samples/*.thomas; do
    name=$(basename "$problem" .thomas)
    "$root/target/release/thomas" decompose "$problem" --json --save seed >"corpus/verify/$name"
    tail -n 1 seed >"corpus/saved/$name"
done
for sample in "$root"/tests/samples/*.txt; do
    tail -n 1 "$sample" >"corpus/saved/$(basename "$sample")"
done
cp seed corpus/saved/whole-file

for target in "$@"; do
    cargo fuzz run --fuzz-dir . --sanitizer none --codegen-units 16 "$target" -- \
        -max_total_time="$seconds" -dict="$root/fuzz/words.dict" -max_len=8192 \
        -timeout=60 -rss_limit_mb=4096 -print_final_stats=1
done
