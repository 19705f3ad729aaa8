#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <sstream>

#include "support/json.h"
#include "support/plain_text.h"
#include "support/text.h"

namespace notebar {
namespace {

// Keeps a file of nothing but "0,0,0" from taking gigabytes. A bar of 4096 steps of 24-note chords has fewer.
constexpr size_t max_values_held = 1'000'000;
// Every value repeats its parents' keys in its path, so those are cut to what a message shows.
constexpr size_t longest_path = 80;

// Lets the parser read the text in place, and knows which line it has reached.
class LineCounter : public std::streambuf {
public:
    explicit LineCounter(std::string& text) : counted_(text.data()) {
        setg(text.data(), text.data(), text.data() + text.size());
    }

    int line() {
        // The last character read may be a look-ahead past the token's line.
        for (; counted_ + 1 < gptr(); ++counted_) line_ += *counted_ == '\n' ? 1 : 0;
        return line_;
    }

private:
    const char* counted_;
    int line_ = 1;
};

class TreeBuilder : public nlohmann::json_sax<nlohmann::json> {
public:
    TreeBuilder(LineCounter& source, const JsonStream& stream) : source_(source), stream_(stream) {}
    JsonValue root;

    bool null() override { return finish(start(Kind::null)); }
    bool boolean(bool value) override { return finish(start(Kind::boolean, value ? 1 : 0)); }
    bool number_integer(number_integer_t value) override { return number_float(static_cast<double>(value), {}); }
    bool number_unsigned(number_unsigned_t value) override { return number_float(static_cast<double>(value), {}); }
    bool number_float(double value, const string_t& /*text*/) override { return finish(start(Kind::number, value)); }
    bool binary(binary_t& /*bytes*/) override { return false; }
    bool start_object(size_t /*size*/) override { return open(Kind::object); }
    bool start_array(size_t /*size*/) override { return open(Kind::list); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool key(string_t& name) override {
        key_ = name;
        return true;
    }

    bool string(string_t& text) override {
        JsonValue value = start(Kind::text);
        value.text = text;
        return finish(std::move(value));
    }

    bool parse_error(size_t /*position*/, const std::string& token, const nlohmann::json::exception& error) override {
        // The library's own words come after its code and position, and may quote a long token.
        std::string_view cause = error.what();
        if (const size_t dash = cause.find(" - "); dash != std::string_view::npos) cause.remove_prefix(dash + 3);
        if (cause.starts_with('[')) cause.remove_prefix(cause.find(']') + 2);
        cause = cause.substr(0, std::min(cause.find("; last read"), longest_path));
        std::string_view advice = "check the commas, brackets and double quotes there";
        if (cause.find("UTF-8") != std::string_view::npos) advice = "save the file as UTF-8";
        if (cause.find("end of input") != std::string_view::npos) advice = "the file seems cut off";
        if (token.ends_with('\xE2') || token.ends_with('\'')) advice = "use straight double quotes and a plain minus";
        throw Failure(fmt::format("line {}: not valid JSON ({}); {}", source_.line(), cause, advice));
    }

private:
    using Kind = JsonValue::Kind;

    struct Open {
        JsonValue value;
        size_t entries = 0;
        size_t held_before = 0;
    };

    JsonValue start(Kind kind, double number = 0) {
        JsonValue value{.kind = kind, .line = source_.line(), .number = number};
        if (++held_ > max_values_held) throw Failure(fmt::format("line {}: too many values; split it up", value.line));
        if (open_.empty()) return value;
        const std::string& parent = open_.back().value.path;
        if (open_.back().value.kind == Kind::list) {
            value.path = fmt::format("{}[{}]", parent, open_.back().entries++);
        } else {
            value.key = key_;
            value.path = parent.empty() ? key_ : parent + "." + key_;
        }
        value.path.resize(std::min(value.path.size(), longest_path));
        return value;
    }

    bool open(Kind kind) {
        if (open_.size() == max_json_depth) {
            throw Failure(fmt::format("line {}: nested over {} deep, which no score or preset is", source_.line(),
                                      max_json_depth));
        }
        JsonValue value = start(kind);
        open_.push_back({std::move(value), 0, held_});
        return true;
    }

    bool close() {
        JsonValue value = std::move(open_.back().value);
        open_.pop_back();
        if (value.kind == Kind::object) refuse_repeated_keys(value);
        return finish(std::move(value));
    }

    bool finish(JsonValue value) {
        if (open_.empty()) {
            root = std::move(value);
        } else if (Open& parent = open_.back(); streams(parent.value)) {
            stream_.on_entry(value);
            held_ = parent.held_before;
        } else {
            parent.value.children.push_back(std::move(value));
        }
        return true;
    }

    bool streams(const JsonValue& parent) const {
        return stream_.on_entry && open_.size() == 2 && parent.kind == Kind::list &&
               name_key(parent.key) == stream_.key;
    }

    static void refuse_repeated_keys(const JsonValue& object) {
        std::vector<std::pair<std::string, const JsonValue*>> keys;
        keys.reserve(object.children.size());
        for (const JsonValue& member : object.children) keys.emplace_back(name_key(member.key), &member);
        std::ranges::sort(keys);
        const auto same = std::ranges::adjacent_find(keys, {}, [](const auto& k) { return std::string_view(k.first); });
        if (same == keys.end()) return;
        throw Failure(fmt::format("{} is also on line {}; keep one", same[1].second->place(), same->second->line));
    }

    LineCounter& source_;
    const JsonStream& stream_;
    std::vector<Open> open_;
    std::string key_;
    size_t held_ = 0;
};

}  // namespace

JsonValue parse_json(ByteView bytes, const JsonStream& stream) {
    std::string text = decode_text(bytes);
    reduce_to_plain_json(text);
    if (trimmed(text).empty()) throw Failure("the file is empty; expected JSON");
    // The parser would take one for the end of the file.
    if (text.find('\0') != std::string::npos) throw Failure("the file holds a zero byte, so it is damaged or not text");
    LineCounter source(text);
    std::istream input(&source);
    TreeBuilder builder(source, stream);
    nlohmann::json::sax_parse(input, &builder);
    return std::move(builder.root);
}

std::string json_string(std::string_view text) {
    return nlohmann::json(valid_utf8(text)).dump();
}

}  // namespace notebar
