/* rtkit's interface, on the bus at the address that it is given. It prints each request, and grants it if it can. */
#define _GNU_SOURCE
#include <dbus/dbus.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>

#define SERVICE "org.freedesktop.RealtimeKit1"

static const dbus_int32_t most_priority = 3;
static const dbus_int64_t most_microseconds = 200000;

static DBusMessage *get_property(DBusMessage *call) {
    const char *interface, *name;
    if (!dbus_message_get_args(call, NULL, DBUS_TYPE_STRING, &interface, DBUS_TYPE_STRING, &name, DBUS_TYPE_INVALID))
        return NULL;
    int is_time = !strcmp(name, "RTTimeUSecMax");
    if (strcmp(interface, SERVICE) || (!is_time && strcmp(name, "MaxRealtimePriority"))) return NULL;
    const char *type = is_time ? "x" : "i";
    DBusMessage *reply = dbus_message_new_method_return(call);
    DBusMessageIter values, variant;
    dbus_message_iter_init_append(reply, &values);
    dbus_message_iter_open_container(&values, DBUS_TYPE_VARIANT, type, &variant);
    dbus_message_iter_append_basic(&variant, *type, is_time ? (const void *)&most_microseconds : &most_priority);
    dbus_message_iter_close_container(&values, &variant);
    return reply;
}

static DBusMessage *make_realtime(DBusMessage *call) {
    dbus_uint64_t thread;
    dbus_uint32_t priority;
    struct rlimit limit;
    if (!dbus_message_get_args(call, NULL, DBUS_TYPE_UINT64, &thread, DBUS_TYPE_UINT32, &priority, DBUS_TYPE_INVALID))
        return NULL;
    if (prlimit(thread, RLIMIT_RTTIME, NULL, &limit) || limit.rlim_max > most_microseconds || priority > most_priority)
        return NULL;
    struct sched_param wanted = {.sched_priority = priority};
    int is_granted = !sched_setscheduler(thread, SCHED_RR | SCHED_RESET_ON_FORK, &wanted);
    printf("%llu %s\n", (unsigned long long)thread, is_granted ? "granted" : "refused");
    return is_granted ? dbus_message_new_method_return(call) : NULL;
}

int main(int count, char **arguments) {
    DBusConnection *bus = dbus_connection_open(arguments[1], NULL);
    if (!bus || !dbus_bus_register(bus, NULL) || dbus_bus_request_name(bus, SERVICE, 0, NULL) < 0) return 1;
    setlinebuf(stdout);
    puts("ready");
    do {
        for (DBusMessage *call; (call = dbus_connection_pop_message(bus)); dbus_message_unref(call)) {
            if (!dbus_message_has_path(call, "/org/freedesktop/RealtimeKit1")) continue;
            DBusMessage *reply = NULL;
            if (dbus_message_is_method_call(call, DBUS_INTERFACE_PROPERTIES, "Get")) reply = get_property(call);
            if (dbus_message_is_method_call(call, SERVICE, "MakeThreadRealtime")) reply = make_realtime(call);
            if (!reply) reply = dbus_message_new_error(call, DBUS_ERROR_ACCESS_DENIED, NULL);
            dbus_connection_send(bus, reply, NULL);
            dbus_message_unref(reply);
        }
    } while (dbus_connection_read_write(bus, -1));
}
