/* A TWAIN manager and its sources in one library, for testing the real scan host on Linux and on Windows.
 *
 * A source's name says how it behaves. Each has three sheets in its feeder, whose pixels follow StubDsm.Pixels.
 * On Windows it is a version 1 manager: it uses movable global memory and speaks only through the message pump.
 * On Linux it is a version 2 manager with a callback. It notes what happens in the file that STUB_DSM_LOG names. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <windows.h>
#define EXPORT __declspec(dllexport)
#define ALLOCATE(bytes) GlobalAlloc(GHND, bytes)
#define LOCK(handle) GlobalLock(handle)
#define UNLOCK(handle) GlobalUnlock(handle)
#define HANG() Sleep(INFINITE)
#define PROCESS_ID GetCurrentProcessId()
static HWND window;
#else
#include <unistd.h>
#define EXPORT
#define ALLOCATE(bytes) calloc(1, bytes)
#define LOCK(handle) (handle)
#define UNLOCK(handle) ((void)(handle))
#define HANG() for (;;) pause()
#define PROCESS_ID getpid()
static uint16_t (*callback)(void *, void *, uint32_t, uint16_t, uint16_t, void *);
static void *allocate(uint32_t bytes) { return ALLOCATE(bytes); }
static void *lock(void *handle) { return handle; }
static void unlock(void *handle) { UNLOCK(handle); }
#endif

enum { SUCCESS = 0, FAILURE = 1, DS_EVENT = 4, NOT_DS_EVENT = 5, XFER_DONE = 6, END_OF_LIST = 7 };
enum { WIDTH = 101, HEIGHT = 40, BYTES_PER_ROW = 304, ROWS_PER_STRIP = 16, SHEETS = 3, XFER_READY = 0x101 };

#pragma pack(2)
typedef struct { char before[46]; uint16_t protocol[2]; uint32_t groups; char maker[68], name[34]; } Identity;
typedef struct { uint16_t id, container; void *handle; } Capability;
typedef struct { uint16_t type; int32_t value; } OneValue;
typedef struct { void *message; uint16_t notice; } Event;
typedef struct { uint32_t size; void *entry, *allocate, *free, *lock, *unlock; } EntryPoint;
typedef struct { int32_t dpi[2], width, length; int16_t samples, bits[8], total, planar, type, packing; } ImageInfo;
typedef struct { uint16_t packing; uint32_t stride, columns, rows, x, y, written, flags, size; uint8_t *to; } Strip;
typedef struct { uint32_t size; int32_t width, height; uint16_t planes, bits; uint32_t rest[6]; } BitmapHeader;
#pragma pack()

static const char *names[] = {
    "Stub", "Busy twice", "Always offline", "Crashes once when opened", "Hangs when opened", "Jams on sheet 2",
    "Crashes on sheet 2", "Hangs on sheet 2", "Hangs when disabled", "Hangs when closed",
};
static char opened[34];
static int listed, sheet, row, condition, mechanism;

static int is(const char *name) { return strcmp(opened, name) == 0; }

static uint16_t fail(int why) { condition = why; return FAILURE; }

static uint8_t pixel(int x, int y, int colour) { return (uint8_t)(x * 3 + y * 7 + colour * 85 + sheet * 11); }

/* Adds a line to the log, and returns how often this has now happened, in any process. */
static int note(const char *event)
{
    const char *path = getenv("STUB_DSM_LOG");
    FILE *log = path ? fopen(path, "a+") : NULL;
    char line[64];
    int count = 1;
    if (log) {
        rewind(log);
        while (fgets(line, sizeof line, log)) count += strncmp(line, event, strlen(event)) == 0;
        fprintf(log, "%s %d\n", event, (int)PROCESS_ID);
        fclose(log);
    }
    return count;
}

static uint16_t identity(uint16_t msg, Identity *source)
{
    if (msg == 0x401) { /* open */
        int attempt = note("open");
        strcpy(opened, source->name);
        if (is("Busy twice") && attempt <= 2) return fail(4);
        if (is("Always offline")) return fail(23);
        if (is("Crashes once when opened") && attempt == 1) _Exit(139);
        if (is("Hangs when opened")) HANG();
        return SUCCESS;
    }
    if (msg == 0x402) { /* close */
        if (is("Hangs when closed")) HANG();
        note("close");
        return SUCCESS;
    }
    if (msg == 4) listed = 0; /* first */
    if (listed == sizeof names / sizeof *names) return END_OF_LIST;
    strcpy(source->name, names[listed++]);
    puts("A driver that prints must not spoil the station's output.");
    fflush(stdout);
    return SUCCESS;
}

static uint16_t capability(uint16_t msg, Capability *cap)
{
    OneValue answer = { 4, 1 };
    switch (cap->id) {
    case 0x0101: answer.value = 2; break;                         /* pixel type */
    case 0x0103: answer.value = mechanism; break;                 /* transfer mechanism */
    case 0x1002: answer.type = 6; break;                          /* feeder */
    case 0x1118: case 0x1119: answer = (OneValue){ 7, 300 }; break; /* resolution */
    default: return fail(13);
    }
    if (msg != 6) {
        cap->container = 5;
        cap->handle = ALLOCATE(sizeof answer);
    }
    OneValue *value = LOCK(cap->handle);
    if (msg != 6) *value = answer;
    else if (cap->id == 0x0103) mechanism = value->value;
    UNLOCK(cap->handle);
    return SUCCESS;
}

static uint16_t strip(Strip *strip)
{
    if (sheet == 1 && row > 0) {
        if (is("Jams on sheet 2")) return fail(20);
        if (is("Crashes on sheet 2")) _Exit(139);
        if (is("Hangs on sheet 2")) HANG();
    }
    strip->stride = BYTES_PER_ROW;
    strip->columns = WIDTH;
    strip->rows = HEIGHT - row < ROWS_PER_STRIP ? HEIGHT - row : ROWS_PER_STRIP;
    strip->y = row;
    strip->written = strip->rows * BYTES_PER_ROW;
    for (uint32_t y = 0; y < strip->rows; y++, row++)
        for (int i = 0; i < WIDTH * 3; i++) strip->to[y * BYTES_PER_ROW + i] = pixel(i / 3, row, i % 3);
    return row == HEIGHT ? XFER_DONE : SUCCESS;
}

static uint16_t bitmap(void **handle)
{
    *handle = ALLOCATE(sizeof(BitmapHeader) + BYTES_PER_ROW * HEIGHT);
    BitmapHeader *header = LOCK(*handle);
    *header = (BitmapHeader){ sizeof *header, WIDTH, HEIGHT, 1, 24, { 0 } };
    uint8_t *pixels = (uint8_t *)(header + 1);
    for (int y = 0; y < HEIGHT; y++)
        for (int i = 0; i < WIDTH * 3; i++) pixels[(HEIGHT - 1 - y) * BYTES_PER_ROW + i] = pixel(i / 3, y, 2 - i % 3);
    UNLOCK(*handle);
    row = HEIGHT;
    return XFER_DONE;
}

EXPORT uint16_t DSM_Entry(Identity *app, Identity *source, uint32_t group, uint16_t dat, uint16_t msg, void *data)
{
    switch (dat) {
    case 0x001: return capability(msg, data);
    case 0x003: return identity(msg, data);
    case 0x005: /* pending transfers */
        row = 0;
        *(uint16_t *)data = msg == 0x701 ? SHEETS - ++sheet : 0;
        return msg == 0x702 ? fail(9) : SUCCESS;
    case 0x006: /* strip sizes */
        for (int i = 0; i < 3; i++) ((uint32_t *)data)[i] = BYTES_PER_ROW * ROWS_PER_STRIP;
        return SUCCESS;
    case 0x008: *(uint16_t *)data = condition; return SUCCESS;
    case 0x009: /* enable or disable */
        if (msg == 0x501 && is("Hangs when disabled")) HANG();
#ifdef _WIN32
        if (msg == 0x502) PostMessageW(window, WM_NULL, 0, XFER_READY);
#else
        if (msg == 0x502) callback(source, app, group, 0, XFER_READY, NULL);
#endif
        return SUCCESS;
    case 0x101:
        if (row == 0) note("sheet");
        *(ImageInfo *)data = (ImageInfo){ { 300, 300 }, WIDTH, HEIGHT, 3, { 8, 8, 8 }, 24, 0, 2, 0 };
        return SUCCESS;
    case 0x103: return strip(data);
    case 0x104: return bitmap(data);
#ifdef _WIN32
    case 0x004:
        window = *(HWND *)data;
        return IsWindow(window) ? SUCCESS : fail(10);
    case 0x002: {
        MSG *message = ((Event *)data)->message;
        if (message->message != WM_NULL || message->lParam != XFER_READY) return NOT_DS_EVENT;
        ((Event *)data)->notice = XFER_READY;
        note("pumped");
        return DS_EVENT;
    }
#else
    case 0x004: app->groups |= 0x10000000; return SUCCESS;
    case 0x012: callback = *(void **)data; return SUCCESS;
    case 0x403: *(EntryPoint *)data = (EntryPoint){ sizeof(EntryPoint), DSM_Entry, allocate, free, lock, unlock };
        return SUCCESS;
#endif
    default: return fail(9);
    }
}
