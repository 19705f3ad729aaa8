#include "jobs/serve/serve.h"

#include <fmt/format.h>

#include "jobs/batch/record.h"
#include "jobs/serve/access.h"
#include "jobs/serve/kept_address.h"
#include "jobs/serve/qr.h"
#include "jobs/serve/site.h"
#include "support/module.h"
#include "support/output_file.h"
#include "support/system/folders.h"
#include "support/system/memory.h"
#include "support/system/network.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

constexpr const char* loopback = "127.0.0.1";

// Makes the folder for the results, and holds it until the process ends.
void claim(const fs::path& output) {
    std::error_code missing;
    const auto refuse_link = [&](const fs::path& path) {
        if (fs::is_symlink(path, missing))
            throw Failure(path.string() + ": this is a link, which serve does not follow; delete it");
    };
    refuse_link(output);
    for (const fs::path& path : fs::recursive_directory_iterator(output, missing)) refuse_link(path);
    make_folder(output / records_folder);
    if (lock_folder(output) == FolderLock::taken_by_another)
        throw Failure(output.parent_path().string() +
                      ": another notebar serves this folder; open its address, or stop it");
}

int bound_port(HttpServer& server, const ServeSettings& settings, int wanted) {
    const std::string address = settings.lan ? "0.0.0.0" : loopback;
    std::optional<int> port = server.listen(address, settings.port.value_or(wanted));
    if (!port && !settings.port) port = server.listen(address, 0);
    if (!port)
        throw Failure(
            fmt::format("port {} is taken or not allowed; --port 0 takes a free one", settings.port.value_or(0)));
    return *port;
}

HttpResponse guarded_answer(Site& site, const Access& access, const HttpRequest& request, const fs::path& folder,
                            const std::function<void(const std::string&)>& on_fault) {
    HttpResponse response =
        answer_or_refusal([&] { return site.answer(access.admit(request), request); }, folder, on_fault);
    response.headers.insert(
        {{"Cache-Control", "no-store"},
         {"X-Content-Type-Options", "nosniff"},
         {"Referrer-Policy", "same-origin"},
         {"Cross-Origin-Resource-Policy", "same-origin"},
         {"Content-Security-Policy",
          "default-src 'self'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src 'self' data:; "
          "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"}});
    return response;
}

}  // namespace

void serve(ServeSettings settings, const std::function<void(const Serving&)>& on_ready,
           const std::function<void(const std::string&)>& on_fault) {
    BatchSettings& batch = settings.batch;
    batch.output = batch.folder / results_folder;
    batch.links = Links::skipped;
    share_heaps(batch.threads);
    std::error_code missing;
    if (!fs::is_directory(batch.folder, missing))
        throw Failure(batch.folder.string() + ": there is no such folder; make one for the photos first");

    std::unique_ptr<HttpServer> server;
    load_module<HttpModule>("http", "serve", "libcpp-httplib-dev")(server);
    const std::optional<KeptAddress> kept = settings.keep_address ? kept_address(batch.folder) : std::nullopt;
    if (kept && settings.port == 0) settings.port.reset();
    const int port = bound_port(*server, settings, kept ? kept->port : usual_port);
    claim(batch.output);
    Site site(batch);

    Serving serving;
    if (!site.sound_advice().empty()) serving.messages.notices.push_back(site.sound_advice());
    std::vector<std::string> hosts = settings.lan ? network_addresses() : std::vector<std::string>();
    if (settings.lan && hosts.empty())
        serving.messages.warnings.emplace_back("this computer is on no network; join one, and start again");
    hosts.insert(hosts.end(), {loopback, "localhost"});
    const std::string key = kept ? kept->key : random_key();
    if (kept && !settings.port && port != kept->port) {
        serving.messages.warnings.push_back(fmt::format(
            "port {} is taken, so this time the address is another; stop what uses it, and start again", kept->port));
    } else if (settings.keep_address) {
        keep_address(batch.folder, {port, key});
    }
    if (!has_room(batch.folder, 0)) {
        serving.messages.warnings.push_back(
            batch.folder.string() +
            ": this folder is read-only, so no photo can be added and no note changed; serve a copy");
    }
    const Access access(hosts, port, key);
    hosts.pop_back();
    for (const std::string& host : hosts) serving.addresses.push_back(access.address(host));
    if (settings.lan) load_module<QrModule>("qr", "--lan", "libzxing-dev")(serving.addresses.front(), serving.qr_code);
    on_ready(serving);

    server->run(
        [&](const HttpRequest& request) { return guarded_answer(site, access, request, batch.folder, on_fault); });
    throw Failure("the server's socket has failed; start it again");
}

}  // namespace notebar
