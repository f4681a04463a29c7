/* As much of TWAIN as stub-dsm.c needs, written apart from the binding that it tests. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef _WIN32
#include <windows.h>
#define EXPORT __declspec(dllexport)
static void *allocate(uint32_t bytes) { return GlobalAlloc(GHND, bytes); }
static void *lock(void *handle) { return GlobalLock(handle); }
static void unlock(void *handle) { GlobalUnlock(handle); }
#else
#define EXPORT
static void *allocate(uint32_t bytes) { return calloc(1, bytes); }
static void *lock(void *handle) { return handle; }
static void unlock(void *handle) {}
#endif

enum ReturnCode { SUCCESS = 0, FAILURE = 1, DS_EVENT = 4, NOT_DS_EVENT = 5, XFER_DONE = 6, END_OF_LIST = 7 };
enum Condition { MAX_CONNECTIONS = 4, BAD_PROTOCOL = 9, UNSUPPORTED = 13, PAPER_JAM = 20, OFFLINE = 23 };
enum Dat {
    CAPABILITY = 1, EVENT = 2, IDENTITY = 3, PARENT = 4, PENDING_XFERS = 5, SETUP_MEM_XFER = 6, STATUS = 8,
    USER_INTERFACE = 9, CALLBACK_2 = 0x12, IMAGE_INFO = 0x101, IMAGE_MEM_XFER = 0x103, IMAGE_NATIVE_XFER = 0x104,
    ENTRY_POINT = 0x403,
};
enum Msg {
    GET_FIRST = 4, SET = 6, XFER_READY = 0x101, OPEN_SOURCE = 0x401, CLOSE_SOURCE = 0x402, ENABLE = 0x502,
    END_XFER = 0x701, STOP_FEEDER = 0x702,
};
enum Cap {
    PIXEL_TYPE = 0x101, MECHANISM = 0x103, FEEDER_ENABLED = 0x1002, X_RESOLUTION = 0x1118, Y_RESOLUTION = 0x1119,
};
enum { UINT16_ITEM = 4, BOOL_ITEM = 6, FIX32_ITEM = 7, ONE_VALUE = 5, VERSION_2_MANAGER = 0x10000000 };

#pragma pack(push, 2)
typedef struct { char version[50]; uint32_t groups; char maker[68], name[34]; } Identity;
typedef struct { uint16_t id, container; void *handle; } Capability;
typedef struct { uint16_t type; int32_t value; } OneValue;
typedef struct { void *message; uint16_t notice; } Event;
typedef struct { uint32_t size; void *entry, *allocate, *free, *lock, *unlock; } EntryPoint;
typedef struct { int32_t dpi[2], width, length; int16_t samples, bits[8], total, planar, type, packing; } ImageInfo;
typedef struct { uint32_t least, most, preferred; } StripSizes;
typedef struct { uint16_t packing; uint32_t stride, columns, rows, x, y, written, flags, size; uint8_t *buffer; } Strip;
typedef struct { uint32_t size; int32_t width, height; uint16_t planes, bits; uint32_t rest[6]; } BitmapHeader;
#pragma pack(pop)
