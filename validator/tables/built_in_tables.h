// The tables of what kiwicheck decodes by itself.

#ifndef KIWICHECK_VALIDATOR_TABLES_BUILT_IN_TABLES_H_
#define KIWICHECK_VALIDATOR_TABLES_BUILT_IN_TABLES_H_

#include "validator/tables/schema.h"

namespace kiwicheck {

// In the order of BuiltInTable, and without the columns that every table has.
Schema BuiltInTables();

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_TABLES_BUILT_IN_TABLES_H_
