// The tables of the layouts that a policy declares.

#ifndef KIWICHECK_VALIDATOR_TABLES_DECLARED_TABLES_H_
#define KIWICHECK_VALIDATOR_TABLES_DECLARED_TABLES_H_

#include "validator/tables/schema.h"

namespace kiwicheck {

// Adds one for each layout but that of strings, without the columns that every table has.
void AddDeclaredTables(const SharedLayouts& layouts, Schema& schema);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_TABLES_DECLARED_TABLES_H_
