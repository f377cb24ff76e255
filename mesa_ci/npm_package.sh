# install_npm_package FOLDER NAME VERSION: into FOLDER/node_modules, unless it is there.
install_npm_package() {
  [[ -d $1/node_modules/$2 ]] && return
  command -v npm > /dev/null || "$(dirname "${BASH_SOURCE[0]}")/install_packages.sh" npm
  echo "Installing the npm package $2 in $1"
  npm install --silent --no-save --no-package-lock --ignore-scripts --prefix "$1" "$2@$3"
}
