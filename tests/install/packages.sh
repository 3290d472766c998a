#!/bin/bash
# What is built installs, uninstalls, and works from the tarball and from the .deb, wherever they are unpacked.
. tests/harness/expect.sh
. tests/install/programs/check.sh
# Without cargo, make installs what is there and builds nothing.
make() { env -u MAKEFLAGS make -s CARGO=no-cargo "$@"; }

staged=$scratch/staged
make install DESTDIR="$staged" PREFIX=/opt/gl
expect_equal "$(cd "$staged/opt/gl" && echo lib/*)" 'lib/afterglow lib/cmake lib/pkgconfig'
[ -f "$staged/opt/gl/share/man/man1/afterglow.1" ]
make uninstall DESTDIR="$staged" PREFIX=/opt/gl
expect_equal "$(find "$staged" ! -type d -o -iname '*afterglow*')" ''

make package PACKAGES="$scratch/packages"
tar -xf "$scratch"/packages/*.tar.gz -C "$scratch"
mv "$scratch"/afterglow-* "$scratch/moved"
expect_working "$scratch/moved"

# Its dependencies are installed, so dpkg would accept it.
for package in $(dpkg-deb -f "$scratch"/packages/*.deb Depends | sed 's/([^)]*)//g; s/,//g'); do
    dpkg -s "$package" >/dev/null
done
dpkg-deb -x "$scratch"/packages/*.deb "$scratch/deb"
expect_working "$scratch/deb/usr"
