#!/bin/sh
# Puts into FOLDER all that a release archive for OS holds beside the program.
# usage: scripts/dist-files.sh FOLDER OS
set -eu
folder=$(cd "${1:?usage: scripts/dist-files.sh FOLDER OS}" && pwd) os=${2:?}
cd "$(dirname "$0")/.."

cp -R README.md docs testdata "$folder"
mkdir -p "$folder/python/up_regpocl"
cp python/pyproject.toml "$folder/python"
cp python/up_regpocl/*.py python/up_regpocl/py.typed "$folder/python/up_regpocl"
if [ "$os" != windows ]; then
	mkdir "$folder/scripts"
	cp plan popf "$folder"
	cp scripts/slurm.sh scripts/experiment.sh scripts/paper-sets.tsv "$folder/scripts"
fi

# The program comes built, so an example need not start by building it.
for page in README.md docs/*.md; do
	sed -e '/^make build$/d' -e '\|^go build \./cmd/regpocl$|d' "$page" >"$folder/$page"
done

# The manual's examples use some files that lie beside the code.
grep -ohE 'internal/[a-z/]+/testdata/[A-Za-z0-9_/.-]*[A-Za-z0-9]' README.md docs/*.md | sort -u | while read -r example; do
	mkdir -p "$folder/${example%/*}"
	cp -R "$example" "$folder/${example%/*}"
done

# notices prints the licence files at the top of a module, and fails if it has none.
notices() {
	files=$(find -H "$2" -maxdepth 2 -type f \( -path "$2/LICEN[CS]E*" -o -path "$2/NOTICE*" -o -path "$2/PATENTS" -o -path "$2/THIRD_PARTY_LICENSES/*" \) | sort)
	[ -n "$files" ] || { echo "dist-files.sh: $1 has no licence file in $2" >&2; exit 1; }
	printf '%s\n' "$files" | while read -r file; do
		printf '\n==== %s: %s ====\n\n' "$1" "${file#"$2"/}"
		cat "$file"
	done
}
modules=$(CGO_ENABLED=0 GOOS=$os go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}}@{{.Version}} {{.Dir}}{{end}}{{end}}' ./cmd/regpocl)
# Some packagers move Go's licence out of GOROOT. Its x/ modules have the same one.
goroot=$(go env GOROOT)
[ -e "$goroot/LICENSE" ] || goroot=$(go list -m -f '{{.Dir}}' golang.org/x/sys)
{
	echo "The regpocl program includes the following software, under these terms."
	notices "Go's runtime and standard library" "$goroot"
	printf '%s\n' "$modules" | sort -u | while read -r module source; do
		notices "$module" "$source"
	done
} >"$folder/THIRD-PARTY-NOTICES.txt"
