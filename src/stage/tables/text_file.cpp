#include "stage/tables/text_file.hpp"

#include "formats/text/bytes.hpp"
#include "platform/digest.hpp"

namespace iruka::internal {

Decoded decode_input(std::string bytes, const std::string& name, const std::string& encoding,
                     std::string_view remedy, Record record) {
  const std::string digest = sha256(bytes);
  Decoded decoded = decode(std::move(bytes), name, encoding);
  record.add_input({name, digest, decoded.encoding});
  if (decoded.doubtful)
    warn(record, "encoding", "{} was read as {}, in which its words look wrong. If labels are garbled, {}.",
         name, decoded.encoding, remedy);
  return decoded;
}

Node read_document(const Input& input, Record record) {
  if (input.result || input.table || input.number)
    refuse("{} must be a TOML file.", input.name.empty() ? "The input" : input.name);
  return Node::parse(decode_input(read_bytes(input.name), input.name, "", "save it as UTF-8", record).text,
                     input.name);
}

}  // namespace iruka::internal
