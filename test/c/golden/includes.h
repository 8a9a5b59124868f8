#include <net/outer.h>
#include <net/outer.h>
#define NAME(base) <base.h>
#include NAME(sibling)
#include "../outside.h"
#include "/etc/hostname"
=== net/outer.h ===
#pragma once
#include "sibling.h"
#include <sibling.h>
=== net/sibling.h ===
beside the file that includes it
=== sibling.h ===
#ifndef SIBLING
#define SIBLING
at the top
#endif
