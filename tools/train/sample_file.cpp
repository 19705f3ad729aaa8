#include "train/sample_file.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace notebar::train {

SampleFile::SampleFile(const std::filesystem::path& path, SampleShape shape)
    : out_(path, std::ios::binary), shape_(std::move(shape)) {
    // Padded, so that the records are aligned.
    out_ << fmt::format(
        "{:1023}\n",
        fmt::format(R"({{"width": {}, "height": {}, "maps": "{}", "fields": "{}", "labels": {}, "certain": {}}})",
                    shape_.size.width, shape_.size.height, fmt::join(shape_.maps, " "),
                    fmt::join(shape_.label_fields, " "), shape_.most_labels, certain));
}

void SampleFile::add(Sample sample) {
    const auto write = [&](const cv::Mat& values) {
        out_.write(values.ptr<char>(), static_cast<std::streamsize>(values.total() * values.elemSize()));
    };
    write(sample.input);
    for (const cv::Mat1b& map : sample.maps) write(map);
    sample.labels.resize(shape_.label_fields.size() * shape_.most_labels);
    if (!sample.labels.empty()) write(cv::Mat(sample.labels));
    if (!out_.flush()) throw std::runtime_error("the samples cannot be written");
    ++count_;
}

}  // namespace notebar::train
