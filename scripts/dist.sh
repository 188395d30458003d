#!/bin/sh
# Builds the release archives and SHA256SUMS in dist/.
# usage: scripts/dist.sh VERSION [OS/ARCH...]
set -eu
cd "$(dirname "$0")/.."
version=${1:?usage: scripts/dist.sh VERSION [OS/ARCH...]}
shift
[ $# -gt 0 ] || set -- linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64

rm -rf dist
for platform; do
	os=${platform%/*} arch=${platform#*/}
	name=regpocl-$version-$os-$arch
	mkdir -p "dist/$name"
	CGO_ENABLED=0 GOOS=$os GOARCH=$arch go build -trimpath \
		-ldflags "-s -w -X main.version=$version" -o "dist/$name/" ./cmd/regpocl
	sh scripts/dist-files.sh "dist/$name" "$os"
	if [ "$os" = windows ]; then
		(cd dist && zip -qr "$name.zip" "$name")
	else
		tar -C dist -czf "dist/$name.tar.gz" "$name"
	fi
	rm -r "dist/$name"
done

cd dist
if command -v sha256sum >/dev/null; then
	sha256sum regpocl-* >SHA256SUMS
else
	shasum -a 256 regpocl-* >SHA256SUMS
fi
cat SHA256SUMS
