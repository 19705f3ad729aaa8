#include "helpers/scratch.h"

#include <cstdlib>
#include <fstream>
#include <sstream>

namespace notebar::testing {

namespace fs = std::filesystem;

Scratch::Scratch() {
    std::string pattern = fs::temp_directory_path() / "notebar-test-XXXXXX";
    if (!mkdtemp(pattern.data())) throw std::runtime_error("cannot make " + pattern);
    path_ = pattern;
}

Scratch::~Scratch() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

fs::path Scratch::write(const fs::path& name, std::string_view content) const {
    fs::path file = path_ / name;
    fs::create_directories(file.parent_path());
    std::ofstream(file, std::ios::binary) << content;
    return file;
}

fs::path Scratch::copy(const fs::path& from, const fs::path& name) const {
    return write(name, contents(from));
}

std::string contents(const fs::path& file) {
    const std::ifstream stream(file, std::ios::binary);
    if (!stream) throw std::runtime_error("cannot read " + file.string());
    std::ostringstream text;
    text << stream.rdbuf();
    return text.str();
}

std::set<std::string> names_in(const fs::path& folder) {
    std::set<std::string> names;
    for (const fs::path& entry : fs::directory_iterator(folder)) names.insert(entry.filename());
    return names;
}

fs::path fixture(const fs::path& name) {
    return NOTEBAR_FIXTURES / name;
}

fs::path twinkle_photo(int bar) {
    return fixture("twinkle/twinkle-" + std::to_string(bar) + ".jpg");
}

}  // namespace notebar::testing
