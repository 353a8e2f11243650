#include <msi.h>
