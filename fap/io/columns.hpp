// The columns of the tables, with the names that planners also give them. docs/formats.md lists them.
#pragma once

#include "fap/io/table.hpp"

namespace freqpack::fap::columns {

inline constexpr ColumnName cell{"cell", "cellid cellname", "name id sector"};
inline constexpr ColumnName demand{
    "demand", "trx trxs numtrx ntrx trxcount numberoftrx carriers requirement required", "channels"};
inline constexpr ColumnName site{"site", "siteid", "sitename"};
inline constexpr ColumnName load{"load", "traffic offeredtraffic offeredload erlang erlangs erl"};
inline constexpr ColumnName x{"x", "easting"};
inline constexpr ColumnName y{"y", "northing"};
inline constexpr ColumnName longitude{"lon", "longitude long lng"};
inline constexpr ColumnName latitude{"lat", "latitude"};
inline constexpr ColumnName allowed{"allowed", "allowedchannels"};
inline constexpr ColumnName forbidden{"forbidden", "forbiddenchannels blockedchannels"};
inline constexpr ColumnName prescribed{"prescribed", "prescribedchannels fixedchannels"};
inline constexpr ColumnName locked{"locked", "lock frozen"};

inline constexpr ColumnName cell_a{"cell_a", "source from src sourcecell fromcell servingcell cell1", "cell"};
inline constexpr ColumnName cell_b{
    "cell_b", "target to dst targetcell tocell neighbour neighbor neighbourcell neighborcell cell2"};
inline constexpr ColumnName separation{"separation", "sep minseparation channelseparation"};
inline constexpr ColumnName co{"co", "cochannel cochannelinterference"};
inline constexpr ColumnName adjacent{"adjacent",
                                     "adj adjacentchannel adjchannel adjacentchannelinterference"};
inline constexpr ColumnName handover{"handover", "ho handoff"};
inline constexpr ColumnName handover_separation{"handover_separation"};

inline constexpr ColumnName channel{"channel", "arfcn chan ch", "frequency freq"};
inline constexpr ColumnName role{"role", "trxtype channeltype carriertype"};
inline constexpr ColumnName fixed{"fixed"};

}  // namespace freqpack::fap::columns
