#include "scenes/contexts/shared_library.hpp"

#include <dlfcn.h>

#include <filesystem>
#include <utility>

namespace ffnoise::gl {

SharedLibrary::SharedLibrary(std::string name, Chosen chosen, std::string remedy)
    : name_(std::move(name)), chosen_(chosen), remedy_(std::move(remedy)) {
  // dlopen searches the system for a bare name; a user's file of that name here comes first.
  std::error_code ignored;
  const bool here = chosen == Chosen::by_the_user && std::filesystem::exists(name_, ignored);
  const std::string path = here ? std::filesystem::absolute(name_).string() : name_;
  handle_ = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (handle_ == nullptr) fail(dlerror());
}

void* SharedLibrary::find(const char* symbol) const { return dlsym(handle_, symbol); }

void SharedLibrary::fail(const std::string& fault) const {
  if (chosen_ == Chosen::by_the_user) throw InputError(fault + "; " + remedy_);
  throw Error(fault + "; " + remedy_);
}

}  // namespace ffnoise::gl
