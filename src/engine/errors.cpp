// An Error holds plain text and numbers, so it may outlive its engine and go to any thread.
#include "engine/errors.h"

#include "base/diagnostic.h"

namespace quintet {
namespace {

Error::Position position_of(const Location& location) {
  if (!location.source) return {};
  const Position position = location.source->position(location.span.begin);
  return {location.source->name(), position.line, position.column};
}

}  // namespace

Error to_api_error(Error::Kind kind, const ScriptError& error) {
  Error result(kind, error.message);
  result.help = error.help;
  result.position = position_of(error.location);
  for (const CallRecord& call : error.calls) result.calls.push_back({call.function, position_of(call.location)});
  result.report = render_error(error, Color::Off);
  result.colored_report = render_error(error, Color::On);
  return result;
}

void rethrow_into_script(std::string_view thrower) {
  try {
    throw;
  } catch (const Error& error) {
    // The host called back into a script. What no script may catch there, none may catch here.
    if (error.kind == Error::Kind::Limit || error.kind == Error::Kind::Cancelled) {
      throw LimitExceeded{ScriptError(error.message)};
    }
    if (error.kind == Error::Kind::Exit) throw ScriptExit();
    throw_error(concat(thrower, ": ", error.message), {}, error.help);
  } catch (const std::exception& error) {
    fail(thrower, ": ", error.what());
  } catch (...) {
    fail(thrower, " failed");
  }
}

}  // namespace quintet
