// The functions of libzip that iruka calls, each of which loads the library and passes the call on. libzip
// brings all of OpenSSL with it, which takes a millisecond. A function missing here makes the start slower,
// no more.
#include <dlfcn.h>
#include <zip.h>

#include "iruka/error.hpp"

namespace {

void* find_in_libzip(const char* name) {
  static void* const library = dlopen(IRUKA_LIBZIP, RTLD_LAZY);
  void* function = library == nullptr ? nullptr : dlsym(library, name);
  if (function == nullptr) {
    throw iruka::Error(iruka::Error::Kind::failed, "Workbooks need the library " IRUKA_LIBZIP
                                                   ", which could not be loaded. Install libzip.");
  }
  return function;
}

}  // namespace

#define IRUKA_CALL(name) reinterpret_cast<decltype(&(name))>(find_in_libzip(#name))

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
zip_t* zip_open_from_source(zip_source_t* source, int flags, zip_error_t* error) {
  return IRUKA_CALL(zip_open_from_source)(source, flags, error);
}
int zip_close(zip_t* archive) { return IRUKA_CALL(zip_close)(archive); }
void zip_discard(zip_t* archive) { IRUKA_CALL(zip_discard)(archive); }

zip_int64_t zip_get_num_entries(zip_t* archive, zip_flags_t flags) {
  return IRUKA_CALL(zip_get_num_entries)(archive, flags);
}
const char* zip_get_name(zip_t* archive, zip_uint64_t index, zip_flags_t flags) {
  return IRUKA_CALL(zip_get_name)(archive, index, flags);
}
zip_int64_t zip_name_locate(zip_t* archive, const char* name, zip_flags_t flags) {
  return IRUKA_CALL(zip_name_locate)(archive, name, flags);
}
int zip_stat(zip_t* archive, const char* name, zip_flags_t flags, zip_stat_t* status) {
  return IRUKA_CALL(zip_stat)(archive, name, flags, status);
}
int zip_stat_index(zip_t* archive, zip_uint64_t index, zip_flags_t flags, zip_stat_t* status) {
  return IRUKA_CALL(zip_stat_index)(archive, index, flags, status);
}

zip_file_t* zip_fopen(zip_t* archive, const char* name, zip_flags_t flags) {
  return IRUKA_CALL(zip_fopen)(archive, name, flags);
}
zip_int64_t zip_fread(zip_file_t* file, void* to, zip_uint64_t size) {
  return IRUKA_CALL(zip_fread)(file, to, size);
}
int zip_fclose(zip_file_t* file) { return IRUKA_CALL(zip_fclose)(file); }

zip_int64_t zip_file_add(zip_t* archive, const char* name, zip_source_t* source, zip_flags_t flags) {
  return IRUKA_CALL(zip_file_add)(archive, name, source, flags);
}
int zip_file_set_dostime(zip_t* archive, zip_uint64_t index, zip_uint16_t time, zip_uint16_t date,
                         zip_flags_t flags) {
  return IRUKA_CALL(zip_file_set_dostime)(archive, index, time, date, flags);
}
int zip_set_file_compression(zip_t* archive, zip_uint64_t index, zip_int32_t method, zip_uint32_t level) {
  return IRUKA_CALL(zip_set_file_compression)(archive, index, method, level);
}

zip_source_t* zip_source_buffer(zip_t* archive, const void* bytes, zip_uint64_t size, int owned) {
  return IRUKA_CALL(zip_source_buffer)(archive, bytes, size, owned);
}
zip_source_t* zip_source_buffer_create(const void* bytes, zip_uint64_t size, int owned, zip_error_t* error) {
  return IRUKA_CALL(zip_source_buffer_create)(bytes, size, owned, error);
}
int zip_source_open(zip_source_t* source) { return IRUKA_CALL(zip_source_open)(source); }
int zip_source_stat(zip_source_t* source, zip_stat_t* status) {
  return IRUKA_CALL(zip_source_stat)(source, status);
}
zip_int64_t zip_source_read(zip_source_t* source, void* to, zip_uint64_t size) {
  return IRUKA_CALL(zip_source_read)(source, to, size);
}
int zip_source_close(zip_source_t* source) { return IRUKA_CALL(zip_source_close)(source); }
void zip_source_keep(zip_source_t* source) { IRUKA_CALL(zip_source_keep)(source); }
void zip_source_free(zip_source_t* source) { IRUKA_CALL(zip_source_free)(source); }
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
