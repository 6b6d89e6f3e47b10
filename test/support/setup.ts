import fc from 'fast-check';

// FUZZ_RUNS and FUZZ_SEED turn the quick property tests into a long pass.
fc.configureGlobal({ seed: Number(process.env.FUZZ_SEED ?? 20261221), numRuns: Number(process.env.FUZZ_RUNS ?? 60) });

// No test may reach AWS, or the developer's own settings for it.
Object.assign(process.env, {
  AWS_EC2_METADATA_DISABLED: 'true',
  AWS_ACCESS_KEY_ID: 'dummy',
  AWS_SECRET_ACCESS_KEY: 'dummy',
  AWS_CONFIG_FILE: 'absent',
  AWS_SHARED_CREDENTIALS_FILE: 'absent',
  CDK_DISABLE_CLI_TELEMETRY: 'true',
});
delete process.env.AWS_PROFILE;

// Nor may one reach NOAA: a command that is not given its test's own mirror refuses this one.
process.env.AERMET_CLOUD_MIRROR = 'none';
for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) delete process.env[name];
