// The few words that a reader of a report needs.
#ifndef KIWICHECK_RULES_CATALOGUE_GLOSSARY_H_
#define KIWICHECK_RULES_CATALOGUE_GLOSSARY_H_

#include <array>
#include <string_view>

namespace kiwicheck {

struct Term {
  std::string_view word;
  std::string_view meaning;
};

inline constexpr auto kGlossary = std::to_array<Term>({
    {"release", "One map: the file ALLDATA.KWI, and the files that it names."},
    {"parcel",
     "One rectangle of the map, with its roads and its guidance. A busy parcel may be divided into "
     "parts."},
    {"frame",
     "A block of bytes with one kind of data. A parcel has a map frame for its roads, and a route "
     "guidance frame for its signs and pictures."},
    {"link string",
     "One road, as a row of nodes. A link joins two nodes that follow each other. Forward is "
     "towards higher node numbers."},
    {"node number",
     "Three numbers, such as 2.1.1: the display class of the road, the link string in that class, "
     "and the node on that link string. All count from 0."},
    {"place",
     "The coordinates of a node in the map's own units. Where roads meet, their nodes are at the "
     "same place."},
    {"position", "A latitude and a longitude, in degrees."},
    {"basic data record",
     "All guidance at one node. A record is live unless it is marked as deleted."},
    {"toward name", "One signpost. It has a guidance point for each destination on it."},
    {"approach", "The link on which a driver comes to the signpost's node."},
    {"exit", "The way from that node to one destination, as a list of connected nodes."},
    {"word", "Two bytes. Offsets and sizes in KIWI count words."},
    {"reading", "Our choice where the specification is silent or unclear."},
    {"finding",
     "One place where the data breaks a rule. A finding is open unless a baseline or a waiver "
     "covers it."},
    {"baseline", "A file of the findings that were accepted in an earlier release."},
    {"waiver", "An entry in the policy that accepts some findings, with a reason."},
});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_GLOSSARY_H_
