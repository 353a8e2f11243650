#include <uiautomation.h>
