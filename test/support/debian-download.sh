# Shell functions that download packages of any Debian suite and architecture. They use an apt state of their own,
# so they need no root and change nothing on this machine.
keyring=/usr/share/keyrings/debian-archive-keyring.gpg

can_download() { command -v apt-get >/dev/null && command -v dpkg-deb >/dev/null && [[ -r $keyring ]]; }

# Prints the Debian mirror that this machine uses, or the default one.
find_mirror() {
  local mirror
  mirror=$(cat /etc/apt/sources.list /etc/apt/sources.list.d/* 2>/dev/null |
    sed -nE 's#^(URIs:|deb( \[.*\])?) +([^ ]+/debian)/?( .*)?$#\3#p' | head -n 1 || true)
  echo "${mirror:-http://deb.debian.org/debian}"
}

# download FOLDER SUITE ARCHITECTURE PACKAGE [OTHER...]
# Puts PACKAGE with its dependencies, and the OTHER packages without theirs, into FOLDER/archives.
download() (
  mkdir -p "$1"/{lists,archives}/partial && cd "$1" && : >status || exit
  echo "deb [signed-by=$keyring] $(find_mirror) $2 main" >sources.list
  apt=(
    apt-get -qq -o Dir::Etc::SourceList="$PWD/sources.list" -o Dir::Etc::SourceParts=-
    -o Dir::State::Lists="$PWD/lists" -o Dir::State::status="$PWD/status" -o Dir::Cache="$PWD"
    -o APT::Architecture="$3" -o APT::Architectures="$3"
    -o APT::Sandbox::User="$(id -un)" -o APT::Update::Error-Mode=any
  )
  "${apt[@]}" update &&
    "${apt[@]}" install --yes --download-only --no-install-recommends "$4" &&
    cd archives &&
    { (($# == 4)) || "${apt[@]}" download "${@:5}"; }
)
