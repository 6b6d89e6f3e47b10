/** The names of the files that every study has. */

export const STUDY_FILE = 'study.json';
export const CONTROL_FILE = 'aermod.inp';
export const LISTING = 'aermod.out';
/** What AERMOD printed, and then its exit code. */
export const CONSOLE_LOG = 'aermod.log';
/** The files that AERMOD's folder held when it ended, one a line. */
export const FILE_LIST = 'aermod.files';
/** The folders that AERMOD is to write into, one a line. It makes none itself. */
export const FOLDER_LIST = 'aermod.folders';
