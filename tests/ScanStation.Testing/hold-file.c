/* Holds a file on Windows for a few seconds, as a virus scanner or a trainer does: others may read it, but neither
 * replace nor delete it. The second argument names a file that it makes once it has the first. */

#include <windows.h>

int main(int count, char **arguments) {
    HANDLE held = CreateFileA(arguments[1], GENERIC_READ, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL);
    if (held == INVALID_HANDLE_VALUE) {
        return 1;
    }

    CloseHandle(CreateFileA(arguments[2], GENERIC_WRITE, 0, NULL, CREATE_ALWAYS, 0, NULL));
    Sleep(9000);
    return 0;
}
