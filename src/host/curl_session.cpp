// A request goes through the "multi" interface, which comes back often enough for the watchdog to be asked.
#include "host/curl_session.h"

#include <curl/curl.h>

#include <cstdlib>
#include <new>
#include <utility>

#include "base/ascii.h"
#include "base/error.h"
#include "base/numbers.h"
#include "host/shared_library.h"

namespace quintet {
namespace {

// Spaces and non-ASCII text after the host are escaped, as a browser does it; libcurl would refuse them.
std::string escape_path(std::string_view url) {
  const size_t authority = url.find("://");
  const size_t path = authority == std::string_view::npos ? authority : url.find_first_of("/?#", authority + 3);
  std::string escaped(url.substr(0, path));
  for (const char byte : url.substr(escaped.size())) {
    const bool is_plain = byte != ' ' && static_cast<uint8_t>(byte) < 0x80;
    escaped += is_plain ? std::string(1, byte) : "%" + ascii_upper(unsigned_to_text(static_cast<uint8_t>(byte), 16));
  }
  return escaped;
}

bool has_header(const HttpRequest& request, const char* name) {
  for (const HttpHeader& header : request.headers) {
    if (equals_ignoring_case(header.name, name)) return true;
  }
  return false;
}

}  // namespace

struct CurlSession::Library {
  explicit Library(const char* file)
      : library(file, "the network needs libcurl 7.66 or later: install the package libcurl4") {}

  SharedLibrary library;
  QUINTET_FUNCTION(curl_, global_init);
  QUINTET_FUNCTION(curl_, free);
  QUINTET_FUNCTION(curl_, url);
  QUINTET_FUNCTION(curl_, url_set);
  QUINTET_FUNCTION(curl_, url_get);
  QUINTET_FUNCTION(curl_, url_cleanup);
  QUINTET_FUNCTION(curl_, slist_append);
  QUINTET_FUNCTION(curl_, slist_free_all);
  QUINTET_FUNCTION(curl_, easy_init);
  QUINTET_FUNCTION(curl_, easy_setopt);
  QUINTET_FUNCTION(curl_, easy_getinfo);
  QUINTET_FUNCTION(curl_, easy_strerror);
  QUINTET_FUNCTION(curl_, easy_cleanup);
  QUINTET_FUNCTION(curl_, multi_init);
  QUINTET_FUNCTION(curl_, multi_add_handle);
  QUINTET_FUNCTION(curl_, multi_perform);
  QUINTET_FUNCTION(curl_, multi_poll);
  QUINTET_FUNCTION(curl_, multi_info_read);
  QUINTET_FUNCTION(curl_, multi_remove_handle);
  QUINTET_FUNCTION(curl_, multi_cleanup);
};

// A request under way. Destroying it abandons the request, so the watchdog may throw at any time.
class CurlSession::Transfer {
 public:
  explicit Transfer(CurlSession& session)
      : curl_(*session.curl_), transfers_(session.transfers_), handle_(curl_.easy_init()) {
    if (handle_ == nullptr) throw std::bad_alloc();
  }
  ~Transfer() {
    curl_.multi_remove_handle(transfers_, handle_);
    curl_.easy_cleanup(handle_);
    curl_.slist_free_all(headers_);
  }
  Transfer(const Transfer&) = delete;
  Transfer& operator=(const Transfer&) = delete;

  void prepare(const Url& url, const HttpRequest& request) {
    set(CURLOPT_URL, url.text.c_str());
    set(CURLOPT_NOSIGNAL, 1L);
#if LIBCURL_VERSION_NUM >= 0x075700
    // Otherwise abandoning a request waits for its name to be looked up. A library before 7.87 refuses the option.
    curl_.easy_setopt(handle_, CURLOPT_QUICK_EXIT, 1L);
#endif
    set(CURLOPT_USERAGENT, "quintet");
    set(CURLOPT_WRITEFUNCTION, &receive);
    set(CURLOPT_WRITEDATA, this);
    // libcurl's own program reads this variable, but the library doesn't.
    if (const char* file = std::getenv("SSL_CERT_FILE"); file != nullptr && *file != 0) set(CURLOPT_CAINFO, file);
    if (request.body) {
      set(CURLOPT_POSTFIELDSIZE_LARGE, static_cast<curl_off_t>(request.body->size()));
      set(CURLOPT_POSTFIELDS, request.body->data());
    }
    // To libcurl "Name;" is an empty header, and "Name:" removes one that it would add.
    for (const HttpHeader& header : request.headers) {
      add_header(header.value.empty() ? header.name + ";" : header.name + ": " + header.value);
    }
    for (const char* name : {"Content-Type", "Expect"}) {
      if (!has_header(request, name)) add_header(concat(name, ":"));
    }
    set(CURLOPT_HTTPHEADER, headers_);
  }

  // The result, or CURLE_OPERATION_TIMEDOUT at the deadline.
  CURLcode run(std::chrono::steady_clock::time_point deadline, Watchdog& watchdog) {
    if (curl_.multi_add_handle(transfers_, handle_) != CURLM_OK) return CURLE_FAILED_INIT;
    while (std::chrono::steady_clock::now() < deadline) {
      int count = 0;
      if (curl_.multi_perform(transfers_, &count) != CURLM_OK) return CURLE_FAILED_INIT;
      watchdog.check_size(body_.size());
      if (const CURLMsg* done = curl_.multi_info_read(transfers_, &count)) return done->data.result;
      curl_.multi_poll(transfers_, nullptr, 0, Watchdog::kPollMilliseconds, nullptr);
      watchdog.poll();
    }
    return CURLE_OPERATION_TIMEDOUT;
  }

  std::string explain(CURLcode result) const {
    switch (result) {
      case CURLE_WRITE_ERROR:
        if (is_out_of_memory_) return "out of memory";
        return concat("the reply is too large: the limit is ", Network::kMaxReplyMegabytes, " MB");
      case CURLE_OPERATION_TIMEDOUT: return concat("timed out after ", Network::kTimeoutSeconds, " seconds");
      case CURLE_COULDNT_CONNECT: return "cannot connect: the connection was refused, or the host is unreachable";
      case CURLE_PEER_FAILED_VERIFICATION:
        return "its certificate is not trusted, or is for another host (SSL_CERT_FILE may name a file of trusted ones)";
      default: return curl_.easy_strerror(result);
    }
  }

  Exchange finish() {
    long status = 0;
    const char* location = nullptr;
    curl_.easy_getinfo(handle_, CURLINFO_RESPONSE_CODE, &status);
    curl_.easy_getinfo(handle_, CURLINFO_REDIRECT_URL, &location);
    return {{static_cast<int>(status), std::move(body_)}, location == nullptr ? "" : location};
  }

 private:
  template <typename Setting>
  void set(CURLoption option, Setting setting) {
    const CURLcode result = curl_.easy_setopt(handle_, option, setting);
    if (result != CURLE_OK) fail("cannot make the request: ", curl_.easy_strerror(result));
  }

  void add_header(const std::string& line) {
    curl_slist* longer = curl_.slist_append(headers_, line.c_str());
    if (longer == nullptr) throw std::bad_alloc();
    headers_ = longer;
  }

  // Taking fewer bytes than were offered ends the transfer with CURLE_WRITE_ERROR. Nothing may be thrown through C.
  static size_t receive(char* bytes, size_t /*one*/, size_t size, void* transfer) {
    Transfer& self = *static_cast<Transfer*>(transfer);
    if (self.body_.size() + size > Network::kMaxReplyMegabytes << 20) return 0;
    try {
      self.body_.append(bytes, size);
    } catch (const std::bad_alloc&) {
      self.is_out_of_memory_ = true;
      return 0;
    }
    return size;
  }

  const Library& curl_;
  CURLM* transfers_;
  CURL* handle_;
  curl_slist* headers_ = nullptr;
  std::string body_;
  bool is_out_of_memory_ = false;
};

CurlSession::CurlSession(const char* library) : curl_(std::make_unique<Library>(library)) {
  // Once for the process, and safely so also with a libcurl that is older than its own lock.
  static const CURLcode kStarted = curl_->global_init(CURL_GLOBAL_DEFAULT);
  if (kStarted == CURLE_OK) transfers_ = curl_->multi_init();
  if (transfers_ == nullptr) fail("libcurl could not be started");
}

CurlSession::~CurlSession() { curl_->multi_cleanup(transfers_); }

Url CurlSession::parse(std::string_view text, std::string_view role) const {
  const std::string start = ascii_lower(text.substr(0, 8));
  if (!start.starts_with("http://") && !start.starts_with("https://")) {
    fail(role, " must start with http:// or https://");
  }
  const std::unique_ptr<CURLU, decltype(curl_->url_cleanup)> parsed(curl_->url(), curl_->url_cleanup);
  if (text.find('\0') != std::string_view::npos ||
      curl_->url_set(parsed.get(), CURLUPART_URL, escape_path(text).c_str(), 0) != CURLUE_OK) {
    fail(role, " is malformed: it should look like https://host:port/path");
  }
  const auto part = [&](CURLUPart which, unsigned flags = 0) {
    char* characters = nullptr;
    if (curl_->url_get(parsed.get(), which, &characters, flags) != CURLUE_OK) fail(role, " is malformed");
    const std::unique_ptr<char, decltype(curl_->free)> owner(characters, curl_->free);
    return std::string(characters);
  };
  return {part(CURLUPART_URL), part(CURLUPART_SCHEME), ascii_lower(part(CURLUPART_HOST)),
          static_cast<uint16_t>(std::stoi(part(CURLUPART_PORT, CURLU_DEFAULT_PORT)))};
}

Exchange CurlSession::exchange(const Url& url, const HttpRequest& request,
                               std::chrono::steady_clock::time_point deadline, Watchdog& watchdog) {
  Transfer transfer(*this);
  transfer.prepare(url, request);
  const CURLcode result = transfer.run(deadline, watchdog);
  if (result != CURLE_OK) fail("the request to ", url.host, ":", url.port, " failed: ", transfer.explain(result));
  return transfer.finish();
}

}  // namespace quintet
