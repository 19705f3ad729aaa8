#include "web/class_zip.h"

#include <zip.h>

#include <set>

#include "jobs/batch/unpacked_zip.h"
#include "jobs/serve/site.h"
#include "support/shared_library.h"

#define ZIP(function) NOTEBAR_IMPORT(library, function)

namespace notebar {

namespace fs = std::filesystem;

void pack_class(const fs::path& folder, const fs::path& archive) {
    std::set<fs::path> files;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
        const fs::path file = entry.path().lexically_relative(folder);
        if (entry.is_regular_file() && (*file.begin() != results_folder || file.filename() == choices_name))
            files.insert(file);
    }
    if (files.empty()) throw Failure("there is nothing to save yet");

    const SharedLibrary library(NOTEBAR_ZIP_SONAME, "a .zip file");
    std::unique_ptr<zip_t, void (*)(zip_t*)> zip(ZIP(zip_open)(archive.c_str(), ZIP_CREATE | ZIP_TRUNCATE, nullptr),
                                                 ZIP(zip_discard));
    const auto check = [&](bool succeeded) {
        if (!succeeded)
            throw Failure(std::string("the zip cannot be made: ") + (zip ? ZIP(zip_strerror)(zip.get()) : "no room"));
    };
    check(zip != nullptr);
    for (const fs::path& file : files) {
        zip_source_t* source = ZIP(zip_source_file)(zip.get(), (folder / file).c_str(), 0, 0);
        const zip_int64_t index =
            ZIP(zip_file_add)(zip.get(), (folder.filename() / file).c_str(), source, ZIP_FL_ENC_UTF_8);
        if (index < 0) ZIP(zip_source_free)(source);
        // Photos get no smaller.
        check(index >= 0 && ZIP(zip_set_file_compression)(zip.get(), index, ZIP_CM_STORE, 0) == 0);
    }
    check(ZIP(zip_close)(zip.get()) == 0);
    std::ignore = zip.release();
}

std::vector<std::string> unpack_class(const fs::path& archive, const fs::path& folder) {
    if (!is_zip(archive)) throw Failure("this is not a zip file");
    const UnpackedZip unpacked(archive, archive.parent_path() / "unpacking");
    std::vector<std::string> notices = unpacked.notices();
    for (const Piece& failed : unpacked.failed()) notices.push_back(failed.error);
    for (const fs::path& inner : scan_folder(unpacked.folder(), SortOrder::name).subfolders) {
        if (inner.filename() != "put-away")
            notices.push_back("the folder " + inner.filename().string() + " is kept, but its photos are not shown");
    }
    fs::rename(unpacked.folder(), folder);
    return notices;
}

}  // namespace notebar
