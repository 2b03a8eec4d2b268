#!/bin/sh
# The postinst and the postrm of the evseat package. They undo "evseat enable" when the package is removed, and when
# the system's libinput has become newer than evseat. They do not need Node, which may be broken or already removed.
set -e

CONFIGURATION=/etc/ld.so.conf.d/00-evseat.conf
COMMAND=/usr/lib/evseat/dist/cli/main.js
LIBRARY_FOLDER=/usr/lib/evseat/build/Release

# Also writes to the system log, because nobody sees the output of an unattended upgrade.
warn() {
  echo "evseat: $*" >&2
  logger --tag evseat --priority user.warning -- "$*" 2>/dev/null || true
}

# False if the file enables another installation of evseat, such as npm's.
is_enabled() {
  grep -Eqs "^[[:space:]]*$LIBRARY_FOLDER/?[[:space:]]*(#|\$)" "$DPKG_ROOT$CONFIGURATION"
}

# The argument says why. A failure is only reported, so that it does not stop the installation of other packages.
disable() {
  if rm -f "$DPKG_ROOT$CONFIGURATION" && dpkg-trigger --no-await ldconfig; then
    warn "disabled, because $1. Compositors use the system's libinput from their next start."
  else
    warn "could not be disabled, although $1. Delete $CONFIGURATION and run ldconfig."
  fi
}

symbol_versions() {
  LC_ALL=C grep -Ehszx 'LIBINPUT_[0-9][0-9.]*' "$@" | tr '\0' '\n'
}

# The loader refuses to start a program that needs a missing version, before the library can fall back to libinput.
disable_if_outdated() {
  own=$(symbol_versions "$DPKG_ROOT$LIBRARY_FOLDER/libinput.so.10")
  for version in $(symbol_versions "$DPKG_ROOT"/usr/lib/*-linux-gnu/libinput.so.10); do
    if ! echo "$own" | grep -Fqx "$version"; then
      disable "the system's libinput has the symbols of $version, which this version of evseat lacks"
      warn 'to use evseat again, install a newer version and run "sudo evseat enable".'
      return
    fi
  done
  # If Node works, the command also finds a function that was added to an existing version.
  if [ -z "$DPKG_ROOT" ] && report=$(timeout 60 "$COMMAND" disable --if-incompatible 2>/dev/null); then
    [ -z "$report" ] || warn "$report"
  fi
}

if is_enabled; then
  case $1 in
    configure | triggered | abort-*) disable_if_outdated ;;
    remove | purge | disappear) disable "its package was removed" ;;
  esac
fi
