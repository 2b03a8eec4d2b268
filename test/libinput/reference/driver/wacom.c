// Overrides two libwacom functions, so that libwacom reads the database in $WACOM_DIR and finds simulated
// devices without sysfs.
#include <libwacom/libwacom.h>
#include <stdlib.h>

#include "system.h"

WacomDeviceDatabase* libwacom_database_new(void) {
  return libwacom_database_new_for_path(getenv("WACOM_DIR"));
}

WacomDevice* libwacom_new_from_path(const WacomDeviceDatabase* db, const char* path,
                                    WacomFallbackFlags fallback, WacomError* error) {
  struct udev_device* d = device_at(path);
  WacomBusType bus = WBUSTYPE_USB;
  if (d->id.bustype == BUS_BLUETOOTH) bus = WBUSTYPE_BLUETOOTH;
  if (d->id.bustype == BUS_I2C) bus = WBUSTYPE_I2C;
  WacomBuilder* builder = libwacom_builder_new();
  libwacom_builder_set_bustype(builder, bus);
  libwacom_builder_set_usbid(builder, d->id.vendor, d->id.product);
  libwacom_builder_set_match_name(builder, d->name);
  WacomDevice* found = libwacom_new_from_builder(db, builder, fallback, error);
  libwacom_builder_destroy(builder);
  return found;
}
