// Preloaded in place of the system's resolver. It asks nobody, and takes longer than any test waits.
#include <netdb.h>
#include <unistd.h>

int getaddrinfo(const char* name, const char* service, const struct addrinfo* wanted, struct addrinfo** found) {
  sleep(600);
  return EAI_AGAIN;
}
