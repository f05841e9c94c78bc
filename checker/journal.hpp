// The note of finished pieces that lets a check resume (section 9).
#pragma once

#include "certificate.hpp"

namespace coilcheck {

// Pieces are known by their numbers, so this must change whenever any tree or its cutting does.
#ifndef COILCHECK_NO_TABLES
constexpr std::string_view kVersion = "6";
#else
constexpr std::string_view kVersion = "6-no-tables";
#endif

class Journal {
 public:
  // The file begins with the version and the whole certificate, so that it can serve no other.
  Journal(const std::filesystem::path& path, const std::string& certificate)
      : name_(path.string()) {
    const std::string head = "coilcheck journal " + std::string(kVersion) + "\n" + certificate;
    const std::string text = std::filesystem::exists(path) ? read_file(path, 256) : "";
    require(text.starts_with(head) || head.starts_with(text),
            name_ + " is not a journal of this certificate and this version of the checker");
    // A line that was cut short lacks its last word, and is passed over.
    std::string_view rest = std::string_view(text).substr(std::min(head.size(), text.size()));
    while (!rest.empty()) {
      std::string_view line = cut(rest, '\n');
      const auto first = cut(line, ' '), piece = cut(line, ' '), nodes = cut(line, ' ');
      if (first != "piece" || line != "done") continue;
      noted.emplace_back(whole_number(piece, 0, INT32_MAX, "a piece in the journal"),
                         whole_number(nodes, 0, kLargestNumber, "a count in the journal"));
    }
    file_.open(path, std::ios::binary | std::ios::app);
    write(head.substr(std::min(head.size(), text.size())) + "\n");
  }

  void note(Int piece, Int nodes) {
    write("piece " + std::to_string(piece) + " " + std::to_string(nodes) + " done\n");
  }

  std::vector<std::pair<Int, Int>> noted;  // The pieces of earlier runs, with their nodes.

 private:
  void write(const std::string& text) {
    if (!(file_ << text << std::flush)) throw Stopped(name_ + " cannot be written");
  }

  std::string name_;
  std::ofstream file_;
};

}  // namespace coilcheck
