# shellcheck shell=bash
# Sourced by the other scripts. `need NAME...` installs the system packages behind whichever needs are not met.

# For each need: its package under apt, dnf, pacman, zypper and apk.
packages_of() {
  case $1 in
    compiler) echo build-essential gcc base-devel gcc build-base ;;
    libatomic) echo libatomic1 libatomic gcc-libs libatomic1 libatomic ;;
    pkg-config) echo pkg-config pkgconf-pkg-config pkgconf pkg-config pkgconf ;;
    alsa-headers) echo libasound2-dev alsa-lib-devel alsa-lib alsa-devel alsa-lib-dev ;;
    jack-headers) echo libjack-jackd2-dev jack-audio-connection-kit-devel jack2 libjack-devel jack-dev ;;
    alsa-pulse) echo libasound2-plugins alsa-plugins-pulseaudio alsa-plugins alsa-plugins-pulse alsa-plugins-pulse ;;
    pulseaudio) echo pulseaudio pulseaudio pulseaudio pulseaudio pulseaudio ;;
    parec) echo pulseaudio-utils pulseaudio-utils libpulse pulseaudio-utils pulseaudio-utils ;;
    pipewire) echo pipewire pipewire pipewire pipewire pipewire ;;
    wireplumber) echo wireplumber wireplumber wireplumber wireplumber wireplumber ;;
    dbus-daemon) echo dbus-daemon dbus-daemon dbus dbus-1-daemon dbus ;;
    dbus-headers) echo libdbus-1-dev dbus-devel dbus dbus-1-devel dbus-dev ;;
    prlimit | setpriv) echo util-linux util-linux util-linux util-linux util-linux ;;
    jackd) echo jackd2 jack-audio-connection-kit jack2 jack jack ;;
    jack_rec) echo jackd2 jack-example-tools jack-example-tools jack-example-tools jack-example-clients ;;
    sshd) echo openssh-server openssh-server openssh openssh-server openssh-server ;;
    ssh) echo openssh-client openssh-clients openssh openssh-clients openssh-client ;;
    midi-songs) echo planetblupi-music-midi planetblupi planetblupi planetblupi planetblupi ;;
    shellcheck) echo shellcheck ShellCheck shellcheck ShellCheck shellcheck ;;
    python-venv) echo python3-venv python3 python python3 python3 ;;
    tmux) echo tmux tmux tmux tmux tmux ;;
  esac
}

has_command() {
  PATH=$PATH:/usr/sbin command -v "$1" >/dev/null
}

is_met() {
  case $1 in
    compiler) has_command cc ;;
    alsa-headers) pkg-config --exists alsa 2>/dev/null ;;
    jack-headers) pkg-config --exists jack 2>/dev/null ;;
    dbus-headers) pkg-config --exists dbus-1 2>/dev/null ;;
    alsa-pulse) [ -n "$(find /usr/lib* -maxdepth 3 -name libasound_module_pcm_pulse.so -print -quit 2>/dev/null)" ] ;;
    libatomic) [ -n "$(find /usr/lib* -maxdepth 2 -name libatomic.so.1 -print -quit 2>/dev/null)" ] ;;
    midi-songs) [ -d /usr/share/planetblupi/music ] ;;
    python-venv) python3 -c 'import ensurepip' 2>/dev/null ;;
    *) has_command "$1" ;;
  esac
}

as_root() {
  if [ "$(id -u)" -eq 0 ]; then
    "$@"
  elif has_command sudo; then
    sudo "$@"
  else
    echo "This needs root, and there is no sudo. As root, run: $*" >&2
    return 1
  fi
}

install_packages() {
  local manager=$1
  shift
  case $manager in
    apt-get)
      # One unreachable source fails the update, though the packages may well be in the others.
      as_root apt-get update -qq || true
      as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-remove --no-install-recommends "$@"
      ;;
    dnf) as_root dnf install -y "$@" ;;
    pacman) as_root pacman -S --needed --noconfirm "$@" ;;
    zypper) as_root zypper --non-interactive install "$@" ;;
    apk) as_root apk add "$@" ;;
  esac
}

need() {
  [ "$(uname -s)" = Linux ] || return 0
  local managers=(apt-get dnf pacman zypper apk) manager='' column=0 index name packages missing=()
  for index in "${!managers[@]}"; do
    if has_command "${managers[index]}"; then
      manager=${managers[index]} column=$index
      break
    fi
  done
  for name in "$@"; do
    is_met "$name" && continue
    read -ra packages <<<"$(packages_of "$name")"
    [[ " ${missing[*]-} " == *" ${packages[column]} "* ]] || missing+=("${packages[column]}")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  if [ -z "$manager" ]; then
    echo "Some system packages are missing. Install what Debian calls: ${missing[*]}" >&2
    return 1
  fi
  echo "Installing missing system packages with $manager: ${missing[*]}" >&2
  # Standard output belongs to the program, which may be piping sound through it.
  install_packages "$manager" "${missing[@]}" >&2 </dev/null
}

need_rust() {
  PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
  if ! has_command cargo; then
    echo "Rust is missing. Install it from https://rustup.rs and run this again." >&2
    return 1
  fi
}

need_build_tools() {
  need_rust
  need compiler pkg-config alsa-headers jack-headers
}
