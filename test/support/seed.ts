import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.APRECO_TEST_SEED ?? 252) });
