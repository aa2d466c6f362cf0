// Released from the main entry point, where they stay. A plain re-export would lose its notice in the built types.
import * as authoring from './authoring.js';

/** @deprecated Import it from `@pathwise/core/authoring`. */
export const applyClassWeights: typeof authoring.applyClassWeights = authoring.applyClassWeights;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const binaryProbabilities: typeof authoring.binaryProbabilities = authoring.binaryProbabilities;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const cancellation: typeof authoring.cancellation = authoring.cancellation;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const changedExamples: typeof authoring.changedExamples = authoring.changedExamples;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const changedOptions: typeof authoring.changedOptions = authoring.changedOptions;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const changeTrainingSet: typeof authoring.changeTrainingSet = authoring.changeTrainingSet;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const checkClassWeights: typeof authoring.checkClassWeights = authoring.checkClassWeights;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const checkCovered: typeof authoring.checkCovered = authoring.checkCovered;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const checkFinite: typeof authoring.checkFinite = authoring.checkFinite;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const checkKeys: typeof authoring.checkKeys = authoring.checkKeys;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const checkpoint: typeof authoring.checkpoint = authoring.checkpoint;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const checkSaved: typeof authoring.checkSaved = authoring.checkSaved;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const checkScaling: typeof authoring.checkScaling = authoring.checkScaling;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const checkTableSize: typeof authoring.checkTableSize = authoring.checkTableSize;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const checkUpdate: typeof authoring.checkUpdate = authoring.checkUpdate;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const chooseDiscards: typeof authoring.chooseDiscards = authoring.chooseDiscards;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const classIndices: typeof authoring.classIndices = authoring.classIndices;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const classPairs: typeof authoring.classPairs = authoring.classPairs;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const combineCertificates: typeof authoring.combineCertificates = authoring.combineCertificates;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const compareLabels: typeof authoring.compareLabels = authoring.compareLabels;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const createTrainingSet: typeof authoring.createTrainingSet = authoring.createTrainingSet;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const defineRowLearner: typeof authoring.defineRowLearner = authoring.defineRowLearner;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const denseExamples: typeof authoring.denseExamples = authoring.denseExamples;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const denseRows: typeof authoring.denseRows = authoring.denseRows;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export type Example = authoring.Example;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const findClasses: typeof authoring.findClasses = authoring.findClasses;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const flattenRows: typeof authoring.flattenRows = authoring.flattenRows;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const indexOfLargest: typeof authoring.indexOfLargest = authoring.indexOfLargest;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export type LabelRules = authoring.LabelRules;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export type LinearFunction = authoring.LinearFunction;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const linearScore: typeof authoring.linearScore = authoring.linearScore;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const listRows: typeof authoring.listRows = authoring.listRows;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const loadExtent: typeof authoring.loadExtent = authoring.loadExtent;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const loadHeader: typeof authoring.loadHeader = authoring.loadHeader;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const loadLinearFunction: typeof authoring.loadLinearFunction = authoring.loadLinearFunction;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const loadTrainingSet: typeof authoring.loadTrainingSet = authoring.loadTrainingSet;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const modelAt: typeof authoring.modelAt = authoring.modelAt;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export type ModelBehaviour<Options, State> = authoring.ModelBehaviour<Options, State>;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export type ModelHeader<Options> = authoring.ModelHeader<Options>;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export type ModelState<Options> = authoring.ModelState<Options>;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const openSaved: typeof authoring.openSaved = authoring.openSaved;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const parseSaved: typeof authoring.parseSaved = authoring.parseSaved;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export type PathMethod<Options, Parameters, Memory, Fitted> = authoring.PathMethod<Options, Parameters, Memory, Fitted>;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export type PathSource<Options, Parameters, Memory, Fitted> = authoring.PathSource<Options, Parameters, Memory, Fitted>;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const poller: typeof authoring.poller = authoring.poller;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const positionsOfIds: typeof authoring.positionsOfIds = authoring.positionsOfIds;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export type Problem<Options> = authoring.Problem<Options>;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const quote: typeof authoring.quote = authoring.quote;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const readBatch: typeof authoring.readBatch = authoring.readBatch;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const readChangedOptions: typeof authoring.readChangedOptions = authoring.readChangedOptions;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const readControls: typeof authoring.readControls = authoring.readControls;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const readKernels: typeof authoring.readKernels = authoring.readKernels;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const readLabels: typeof authoring.readLabels = authoring.readLabels;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const readOptions: typeof authoring.readOptions = authoring.readOptions;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const readOver: typeof authoring.readOver = authoring.readOver;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const readRange: typeof authoring.readRange = authoring.readRange;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const readRows: typeof authoring.readRows = authoring.readRows;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const readWeights: typeof authoring.readWeights = authoring.readWeights;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export type RowMethod<Options, Parameters, Memory> = authoring.RowMethod<Options, Parameters, Memory>;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export type Rows = authoring.Rows;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export type RowShape = authoring.RowShape;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export type RowState<Options, Parameters, Memory> = authoring.RowState<Options, Parameters, Memory>;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const rowState: typeof authoring.rowState = authoring.rowState;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const rowToJSON: typeof authoring.rowToJSON = authoring.rowToJSON;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const savedField: typeof authoring.savedField = authoring.savedField;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export type SavedFormat = authoring.SavedFormat;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const savedNumber: typeof authoring.savedNumber = authoring.savedNumber;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const savedNumbers: typeof authoring.savedNumbers = authoring.savedNumbers;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const savedRows: typeof authoring.savedRows = authoring.savedRows;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const saveExtent: typeof authoring.saveExtent = authoring.saveExtent;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const saveHeader: typeof authoring.saveHeader = authoring.saveHeader;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const saveLinearFunction: typeof authoring.saveLinearFunction = authoring.saveLinearFunction;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const saveTrainingSet: typeof authoring.saveTrainingSet = authoring.saveTrainingSet;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const selectRows: typeof authoring.selectRows = authoring.selectRows;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const sigmoid: typeof authoring.sigmoid = authoring.sigmoid;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const signOf: typeof authoring.signOf = authoring.signOf;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const softmax: typeof authoring.softmax = authoring.softmax;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export type Solution<Parameters, Memory> = authoring.Solution<Parameters, Memory>;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const solvedProblem: typeof authoring.solvedProblem = authoring.solvedProblem;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const StateModel: typeof authoring.StateModel = authoring.StateModel;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export type StateModel<Options extends object, State extends ModelState<Options>> = authoring.StateModel<
  Options,
  State
>;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export type TrainingSet = authoring.TrainingSet;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export type TrainingSetChange = authoring.TrainingSetChange;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const voteCounter: typeof authoring.voteCounter = authoring.voteCounter;
/** @deprecated Import it from `@pathwise/core/authoring`. */
export const withinMemory: typeof authoring.withinMemory = authoring.withinMemory;
