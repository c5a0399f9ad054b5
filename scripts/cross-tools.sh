# shellcheck shell=bash
# Sourced by scripts/cross: the compiler and the libraries for other targets.
#
# Debian's Rust comes with the source of the standard library, so it builds for any target. Installed, it would remove
# or hide the user's own Rust, and ARM libraries would change dpkg's architectures. So both are only unpacked, here.

cross=$PWD/target/cross
rust=$cross/rust
arm_root=$cross/arm64

# need_debian PACKAGE...
need_debian() {
  local package missing=()
  for package in "$@"; do
    [ "$(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
      missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "Installing missing system packages with apt-get: ${missing[*]}" >&2
  install_packages apt-get "${missing[@]}" >&2 </dev/null
}

# apt, with package lists of its own that cover ARM too.
own_apt() {
  local tool=$1
  shift
  "$tool" -o Dir::State::lists="$cross/apt" -o Dir::Cache="$cross/apt" -o APT::Sandbox::User="$(id -un)" \
    -o APT::Architectures::=amd64 -o APT::Architectures::=arm64 -o Acquire::Languages=none "$@"
}

update_own_apt() {
  [ -z "${is_own_apt_fresh-}" ] || return 0
  mkdir -p "$cross/apt/partial"
  # One unreachable source fails the update, though the packages may well be in the others.
  own_apt apt-get update -qq || true
  is_own_apt_fresh=yes
}

# dependency PACKAGE PREFIX: the dependency with that prefix, whose name goes on with a version.
dependency() {
  own_apt apt-cache depends "$1" | awk -v prefix="$2" '$1 == "Depends:" && index($2, prefix) == 1 { print $2 }'
}

# unpack FOLDER PACKAGE...
unpack() {
  local folder=$1 package
  shift
  echo "Unpacking into $folder: $*" >&2
  rm -rf "$folder"
  mkdir -p "$folder/debs"
  (cd "$folder/debs" && own_apt apt-get download -qq "$@")
  for package in "$folder"/debs/*.deb; do
    dpkg-deb --extract "$package" "$folder"
  done
  rm -r "$folder/debs"
}

need_cross_rust() {
  [ -e "$rust/ready" ] || unpack_rust
  need_debian "$(cat "$rust/llvm")"
}

unpack_rust() {
  update_own_apt
  local libraries
  libraries=$(dependency libstd-rust-web-dev libstd-rust-web-)
  if [ -z "$libraries" ]; then
    echo "apt offers no rustc-web, which Debian 12 has among its security updates." >&2
    return 1
  fi
  unpack "$rust" rustc-web rust-web-src libstd-rust-web-dev "$libraries"
  dependency "$libraries" libllvm >"$rust/llvm"
  mkdir -p "$rust/usr/lib/rustlib/src"
  ln -sfn "$rust"/usr/src/rustc-* "$rust/usr/lib/rustlib/src/rust"
  # rustc looks for its own library, and from there for all else, in the folder beside its own.
  mv "$rust"/usr/lib/x86_64-linux-gnu/librustc_driver-* "$rust/usr/lib"
  cat >"$rust/rustc" <<'END'
#!/bin/sh
here=$(dirname "$0")
LD_LIBRARY_PATH=$here/usr/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH} exec "$here/usr/bin/rustc" "$@"
END
  chmod +x "$rust/rustc"
  touch "$rust/ready"
}

need_arm_tools() {
  need_debian gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
  [ ! -e "$arm_root/ready" ] || return 0
  update_own_apt
  unpack "$arm_root" {libasound2,libasound2-dev,libjack-jackd2-0,libjack-jackd2-dev}:arm64
  touch "$arm_root/ready"
}

need_windows_tools() {
  need_debian gcc-mingw-w64-x86-64-win32 wine wine64
  # Cargo builds the standard library, but not the two objects that begin and end a program.
  local folder=$rust/usr/lib/rustlib/x86_64-pc-windows-gnu/lib object
  mkdir -p "$folder"
  for object in rsbegin rsend; do
    [ -e "$folder/$object.o" ] || RUSTC_BOOTSTRAP=1 "$rust/rustc" --target x86_64-pc-windows-gnu --emit obj \
      -o "$folder/$object.o" "$rust/usr/lib/rustlib/src/rust/library/rtstartup/$object.rs"
  done
}

# A Windows of its own, which fetches no .NET or browser and adds nothing to the user's menus.
start_wine() {
  export WINEPREFIX=$cross/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
  # Wine takes the encoding of file names from the locale.
  export LC_ALL=C.UTF-8
  mkdir -p "$WINEPREFIX"
  wineserver --persistent
  trap 'wineserver --kill' EXIT
  # Its services start here, so that they hold no test's output open.
  DISPLAY='' wine winecfg -v win10 >"$cross/wineboot.log" 2>&1
  # Rust takes its random numbers from a library that Wine 8 lacks.
  local library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
  [ -e "$library" ] || x86_64-w64-mingw32-gcc -shared -o "$library" -x c - <<'END'
#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID buffer, ULONG length);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE buffer, SIZE_T length) { return SystemFunction036(buffer, length); }
END
}

# cross_cargo SUBCOMMAND TARGET ARGUMENT...
cross_cargo() {
  local subcommand=$1 target=$2
  shift 2
  # Code that one system leaves unused is on the wrong side of a seam.
  RUSTC=$rust/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS='--deny unused' \
    PKG_CONFIG_SYSROOT_DIR=$arm_root PKG_CONFIG_LIBDIR=$arm_root/usr/lib/aarch64-linux-gnu/pkgconfig \
    CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc \
    cargo "$subcommand" -Zbuild-std --locked --package pintrack --target "$target" --target-dir "$cross" "$@"
}
