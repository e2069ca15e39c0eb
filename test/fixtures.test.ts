import { plainFixtures, testFixtures } from './support/fixtures';

testFixtures(plainFixtures);
