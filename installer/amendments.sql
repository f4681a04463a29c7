-- What wixl cannot express, in the SQL of Windows Installer. installer/build runs each statement.

-- Data and settings outlive an upgrade and an uninstall: 64-bit (256), permanent (16), never overwritten (128).
UPDATE `Component` SET `Attributes` = 400 WHERE `Component` = 'KeptSettings';
UPDATE `Component` SET `Attributes` = 272
  WHERE `Component` = 'KeptStation' OR `Component` = 'KeptInbox' OR `Component` = 'KeptExports'
  OR `Component` = 'KeptData' OR `Component` = 'KeptBackups';

-- The service runs under a virtual account, which has no password and no rights but those below.
UPDATE `ServiceInstall` SET `StartName` = 'NT SERVICE\ScanStation';

-- The system and administrators own everything. The service may change the station and its backups, and only read the
-- settings. Users may find their way to the exports and read them, and anyone who is signed in may fill the inbox.
-- installer/build puts the service's id in place of ;SERVICE).
CREATE TABLE `MsiLockPermissionsEx` (
  `MsiLockPermissionsEx` CHAR(72) NOT NULL, `LockObject` CHAR(72) NOT NULL, `Table` CHAR(32) NOT NULL,
  `SDDLText` LONGCHAR NOT NULL, `Condition` CHAR(255) PRIMARY KEY `MsiLockPermissionsEx`);
INSERT INTO `MsiLockPermissionsEx` (`MsiLockPermissionsEx`, `LockObject`, `Table`, `SDDLText`)
  VALUES ('Station', 'StationFolder', 'CreateFolder',
    'O:BAD:PAI(A;OICI;FA;;;SY)(A;OICI;FA;;;BA)(A;OICI;0x1200a9;;;SERVICE)(A;;0x1200a9;;;BU)');
INSERT INTO `MsiLockPermissionsEx` (`MsiLockPermissionsEx`, `LockObject`, `Table`, `SDDLText`)
  VALUES ('Settings', 'SettingsFolder', 'CreateFolder',
    'O:BAD:PAI(A;OICI;FA;;;SY)(A;OICI;FA;;;BA)(A;OICI;0x1200a9;;;SERVICE)');
INSERT INTO `MsiLockPermissionsEx` (`MsiLockPermissionsEx`, `LockObject`, `Table`, `SDDLText`)
  VALUES ('Data', 'DataFolder', 'CreateFolder',
    'O:BAD:PAI(A;OICI;FA;;;SY)(A;OICI;FA;;;BA)(A;OICI;FA;;;SERVICE)(A;;0x1200a9;;;BU)');
INSERT INTO `MsiLockPermissionsEx` (`MsiLockPermissionsEx`, `LockObject`, `Table`, `SDDLText`)
  VALUES ('Backups', 'BackupsFolder', 'CreateFolder',
    'O:BAD:PAI(A;OICI;FA;;;SY)(A;OICI;FA;;;BA)(A;OICI;FA;;;SERVICE)');
INSERT INTO `MsiLockPermissionsEx` (`MsiLockPermissionsEx`, `LockObject`, `Table`, `SDDLText`)
  VALUES ('Exports', 'ExportsFolder', 'CreateFolder',
    'O:BAD:PAI(A;OICI;FA;;;SY)(A;OICI;FA;;;BA)(A;OICI;FA;;;SERVICE)(A;OICI;0x1200a9;;;BU)');
INSERT INTO `MsiLockPermissionsEx` (`MsiLockPermissionsEx`, `LockObject`, `Table`, `SDDLText`)
  VALUES ('Inbox', 'InboxFolder', 'CreateFolder',
    'O:BAD:PAI(A;OICI;FA;;;SY)(A;OICI;FA;;;BA)(A;OICI;FA;;;SERVICE)(A;;0x1200af;;;AU)(A;OICIIO;0x1301bf;;;AU)');

-- Restart on failure. Windows Installer's own table for this does not work, so sc.exe does it:
-- a program in a folder (34), run by the installer's service (1024 + 2048).
INSERT INTO `CustomAction` (`Action`, `Type`, `Source`, `Target`) VALUES ('RestartOnFailure', 3106, 'INSTALLDIR',
  '"[System64Folder]sc.exe" failure ScanStation reset= 86400 actions= restart/5000/restart/30000/restart/60000');
INSERT INTO `InstallExecuteSequence` (`Action`, `Condition`, `Sequence`)
  VALUES ('RestartOnFailure', 'NOT REMOVE', 5850);

-- A stopped service's process holds its files a moment longer, and Wine does not even wait for the stop.
-- Pinging this computer is the pause that every Windows has: five seconds, whatever its result (64).
INSERT INTO `CustomAction` (`Action`, `Type`, `Source`, `Target`) VALUES ('LetServiceEnd', 3170, 'INSTALLDIR',
  '"[System64Folder]ping.exe" -n 6 127.0.0.1');
INSERT INTO `InstallExecuteSequence` (`Action`, `Condition`, `Sequence`) VALUES ('LetServiceEnd', 'Installed', 1950);

-- The helper holds the program's files, so it is ended too. It is started for whoever installs, without a wait (192).
INSERT INTO `CustomAction` (`Action`, `Type`, `Source`, `Target`) VALUES ('EndHelpers', 3170, 'INSTALLDIR',
  '"[System64Folder]taskkill.exe" /f /im ScanStation.ScanHost.exe');
INSERT INTO `InstallExecuteSequence` (`Action`, `Condition`, `Sequence`) VALUES ('EndHelpers', 'Installed', 1940);
INSERT INTO `CustomAction` (`Action`, `Type`, `Source`, `Target`) VALUES ('StartHelper', 226, 'INSTALLDIR',
  '"[INSTALLDIR]ScanStation.ScanHost.exe" --helper');
INSERT INTO `InstallExecuteSequence` (`Action`, `Condition`, `Sequence`)
  VALUES ('StartHelper', 'NOT REMOVE AND UserSID <> "S-1-5-18"', 6700);

-- The scanstation command is on the system's PATH while it is installed.
CREATE TABLE `Environment` (
  `Environment` CHAR(72) NOT NULL, `Name` CHAR(255) NOT NULL LOCALIZABLE, `Value` CHAR(255) LOCALIZABLE,
  `Component_` CHAR(72) NOT NULL PRIMARY KEY `Environment`);
INSERT INTO `Environment` (`Environment`, `Name`, `Value`, `Component_`)
  VALUES ('Path', '=-*PATH', '[~];[INSTALLDIR]', 'Service');
INSERT INTO `InstallExecuteSequence` (`Action`, `Sequence`) VALUES ('RemoveEnvironmentStrings', 3300);
INSERT INTO `InstallExecuteSequence` (`Action`, `Sequence`) VALUES ('WriteEnvironmentStrings', 5200);
