BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0002');
CREATE TABLE candidates (
	run_id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	lat DOUBLE NOT NULL, 
	lon DOUBLE NOT NULL, 
	depth_km DOUBLE NOT NULL, 
	magnitude DOUBLE NOT NULL, 
	strike DOUBLE NOT NULL, 
	dip DOUBLE NOT NULL, 
	rake DOUBLE NOT NULL, 
	length_km DOUBLE NOT NULL, 
	width_km DOUBLE NOT NULL, 
	slip_m DOUBLE NOT NULL, 
	misfit DOUBLE NOT NULL, 
	predicted JSON NOT NULL, 
	PRIMARY KEY (run_id, number), 
	FOREIGN KEY(run_id) REFERENCES runs (id) ON DELETE CASCADE
);
INSERT INTO "candidates" VALUES(1,1,34.9,137.7,2.46647183816494113277e+01,6.0,2.58727001590779764222e+02,1.51986699396651960825e+01,1.3270905502976029311e+02,1.58489319246111328709e+01,7.92446596230556643547e+00,3.3412482241818269868e-01,3.03769338457509953388e-02,'{"A": -5.7732211414715876e-08, "B": 3.2519424102056267e-07, "C": 1.1470567336166977e-07, "D": -4.75988590844987e-08, "E": -1.9347762867685387e-07, "F": -2.2693891318767082e-08, "G": -4.513336111656073e-08, "H": -2.295246526197648e-08}');
INSERT INTO "candidates" VALUES(5,1,34.9,137.7,2.46647183816494113277e+01,6.0,2.58727001590779764222e+02,1.51986699396651960825e+01,1.3270905502976029311e+02,1.58489319246111328709e+01,7.92446596230556643547e+00,3.3412482241818269868e-01,3.03769338457509953388e-02,'{"A": -5.7732211414715876e-08, "B": 3.2519424102056267e-07, "C": 1.1470567336166977e-07, "D": -4.75988590844987e-08, "E": -1.9347762867685387e-07, "F": -2.2693891318767082e-08, "G": -4.513336111656073e-08, "H": -2.295246526197648e-08}');
INSERT INTO "candidates" VALUES(6,1,34.9,137.7,2.46647183816494113277e+01,6.0,2.58727001590779764222e+02,1.51986699396651960825e+01,1.3270905502976029311e+02,1.58489319246111328709e+01,7.92446596230556643547e+00,3.3412482241818269868e-01,3.08918229255042364744e-01,'{"A": -5.7732211414715876e-08, "B": 3.2519424102056267e-07, "C": 1.1470567336166977e-07, "D": -4.75988590844987e-08, "E": -1.9347762867685387e-07, "F": -2.2693891318767082e-08, "G": -4.513336111656073e-08, "H": -2.295246526197648e-08}');
INSERT INTO "candidates" VALUES(6,2,34.9,137.7,2.46647183816494113277e+01,6.2,2.58727001590779764222e+02,1.51986699396651960825e+01,1.3270905502976029311e+02,1.99526231496887973548e+01,9.97631157484439867744e+00,4.20638229653460815615e-01,7.14042645572552925337e-02,'{"A": -1.0343082545515663e-07, "B": 6.14888421935453e-07, "C": 2.4356054604283595e-07, "D": -1.0087572749993466e-07, "E": -3.7837711703636704e-07, "F": -4.1812987197570234e-08, "G": -8.912507988179445e-08, "H": -3.451972560614567e-08}');
CREATE TABLE cycles (
	id INTEGER NOT NULL, 
	hour DATETIME NOT NULL, 
	time DATETIME NOT NULL, 
	created DATETIME NOT NULL, 
	revision INTEGER NOT NULL, 
	started BOOLEAN NOT NULL, 
	reason TEXT NOT NULL, 
	verdict TEXT NOT NULL, 
	levels JSON NOT NULL, 
	details JSON NOT NULL, 
	snapshot VARCHAR(64) NOT NULL, 
	PRIMARY KEY (id), 
	CONSTRAINT one_cycle_an_hour UNIQUE (hour, revision), 
	FOREIGN KEY(snapshot) REFERENCES snapshots (digest)
);
INSERT INTO "cycles" VALUES(1,'2026-03-17 22:00:00.000000','2026-03-17 22:00:00.000000','2026-12-21 18:31:21.044594',1,0,'below','quiet','{"A": 0, "B": 0, "C": 0, "D": 0, "E": 0, "F": 0, "G": 0, "H": 0, "M": 0}','{"data_time": "2026-03-17T22:00:00+00:00", "missing": [], "muted": [], "incomplete": {}, "warnings": [], "inputs": {}, "detector": {"reason": "quiet", "names": [], "error": null, "lat": null, "lon": null, "depth_km": null, "magnitude": null, "lag_hours": null, "stack": null, "surviving": null, "score": null, "threshold": null}, "deciding": []}','7fce11d771669ad9796e63a178479be352e292d8b9ebfff26cd1eda9c396ada0');
INSERT INTO "cycles" VALUES(2,'2026-03-17 23:00:00.000000','2026-03-17 23:00:00.000000','2026-12-21 18:31:21.306140',1,0,'below','quiet','{"A": 0, "B": 0, "C": 0, "D": 0, "E": 0, "F": 0, "G": 0, "H": 0, "M": null}','{"data_time": "2026-03-17T23:00:00+00:00", "missing": [], "muted": ["M"], "incomplete": {}, "warnings": [], "inputs": {}, "detector": {"reason": "quiet", "names": [], "error": null, "lat": null, "lon": null, "depth_km": null, "magnitude": null, "lag_hours": null, "stack": null, "surviving": null, "score": null, "threshold": null}, "deciding": []}','7fce11d771669ad9796e63a178479be352e292d8b9ebfff26cd1eda9c396ada0');
INSERT INTO "cycles" VALUES(3,'2026-03-18 03:00:00.000000','2026-03-18 03:00:00.000000','2026-12-21 18:31:21.454915',1,1,'high_level','slip','{"A": 3, "B": 3, "C": 3, "D": 3, "E": 3, "F": 1, "G": 3, "H": 1, "M": null}','{"data_time": "2026-03-18T03:00:00+00:00", "missing": [], "muted": ["M"], "incomplete": {}, "warnings": [], "inputs": {}, "detector": {"reason": "slip", "names": ["B"], "error": null, "lat": 34.9, "lon": 137.7, "depth_km": 24.6647, "magnitude": 6.01, "lag_hours": 24.0, "stack": 90.40663219436658, "surviving": 53.15316155275468, "score": 81.77409469654566, "threshold": 9.84193107519296}, "deciding": ["A", "B", "C", "D", "E", "G"]}','7fce11d771669ad9796e63a178479be352e292d8b9ebfff26cd1eda9c396ada0');
INSERT INTO "cycles" VALUES(4,'2026-03-18 04:00:00.000000','2026-03-18 04:00:00.000000','2026-12-21 18:31:26.089238',1,0,'unchanged','slip','{"A": 3, "B": 3, "C": 3, "D": 3, "E": 3, "F": 1, "G": 3, "H": 1, "M": null}','{"data_time": "2026-03-18T04:00:00+00:00", "missing": [], "muted": ["M"], "incomplete": {}, "warnings": [], "inputs": {}, "detector": {"reason": "slip", "names": ["B"], "error": null, "lat": 34.9, "lon": 137.7, "depth_km": 24.6647, "magnitude": 6.11, "lag_hours": 24.0, "stack": 128.98342227437422, "surviving": 75.73501612778402, "score": 116.51540942736003, "threshold": 9.84193107519296}, "deciding": ["A", "B", "C", "D", "E", "G"]}','7fce11d771669ad9796e63a178479be352e292d8b9ebfff26cd1eda9c396ada0');
INSERT INTO "cycles" VALUES(5,'2026-03-18 05:00:00.000000','2026-03-18 05:00:00.000000','2026-12-21 18:31:26.126524',1,1,'high_level','slip','{"A": 3, "B": 3, "C": 3, "D": 3, "E": 3, "F": 3, "G": 3, "H": 3, "M": null}','{"data_time": "2026-03-18T05:00:00+00:00", "missing": [], "muted": ["M"], "incomplete": {}, "warnings": [], "inputs": {}, "detector": {"reason": "slip", "names": ["B"], "error": null, "lat": 34.9, "lon": 137.7, "depth_km": 24.6647, "magnitude": 6.19, "lag_hours": 24.0, "stack": 167.75345245429813, "surviving": 98.64922582259123, "score": 151.76803972706344, "threshold": 9.84193107519296}, "deciding": ["A", "B", "C", "D", "E", "F", "G", "H"]}','7fce11d771669ad9796e63a178479be352e292d8b9ebfff26cd1eda9c396ada0');
INSERT INTO "cycles" VALUES(6,'2026-03-18 06:00:00.000000','2026-03-18 06:00:00.000000','2026-12-21 18:31:26.464760',1,0,'unchanged','slip','{"A": 3, "B": 3, "C": 3, "D": 3, "E": 3, "F": 3, "G": 3, "H": 3, "M": null}','{"data_time": "2026-03-18T06:00:00+00:00", "missing": [], "muted": ["M"], "incomplete": {}, "warnings": [], "inputs": {}, "detector": {"reason": "slip", "names": ["B"], "error": null, "lat": 34.9, "lon": 137.7, "depth_km": 24.6647, "magnitude": 6.25, "lag_hours": 24.0, "stack": 206.63076765230915, "surviving": 121.77342830519957, "score": 187.34373585415318, "threshold": 9.84193107519296}, "deciding": ["A", "B", "C", "D", "E", "F", "G", "H"]}','7fce11d771669ad9796e63a178479be352e292d8b9ebfff26cd1eda9c396ada0');
CREATE TABLE episodes (
	id INTEGER NOT NULL, 
	start DATETIME NOT NULL, 
	"end" DATETIME NOT NULL, 
	open BOOLEAN NOT NULL, 
	lat DOUBLE NOT NULL, 
	lon DOUBLE NOT NULL, 
	magnitude DOUBLE NOT NULL, 
	details JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "episodes" VALUES(1,'2026-03-17 22:00:00.000000','2026-03-18 06:00:00.000000',1,34.9,137.7,6.25,'{"source": {"lat": 34.9, "lon": 137.7, "depth_km": 24.6647, "length_km": 17.7828, "magnitude": 6.25, "probability": 0.9799472296530944, "magnitude_range": [6.17, 6.3], "moment_nm": 2.9484680086490696e+18, "lag_hours": 24.0, "stack": 206.63076765230915, "surviving": 121.77342830519957, "strongest": "B", "score": 187.34373585415318, "threshold": 9.84193107519296, "learned_days": 9, "aside": [], "log10_odds": {"noise": 9260.6, "disturbances": 115.7, "weather": 5.7, "reverse": 5.7}, "candidates": [{"lat": 34.9, "lon": 137.7, "depth_km": 24.6647, "length_km": 17.7828, "magnitude": 6.25, "probability": 0.9799472296530944}, {"lat": 34.9, "lon": 137.6, "depth_km": 25.2367, "length_km": 12.5893, "magnitude": 6.22, "probability": 0.016418637388872826}, {"lat": 35.0, "lon": 137.7, "depth_km": 27.6923, "length_km": 25.1189, "magnitude": 6.26, "probability": 0.001451710862232207}, {"lat": 34.8, "lon": 137.7, "depth_km": 21.8298, "length_km": 12.5893, "magnitude": 6.14, "probability": 0.0011716280561144595}, {"lat": 34.9, "lon": 137.8, "depth_km": 24.2962, "length_km": 12.5893, "magnitude": 6.14, "probability": 0.0009567004772180818}, {"lat": 35.0, "lon": 137.6, "depth_km": 28.3827, "length_km": 12.5893, "magnitude": 6.19, "probability": 4.374724739610875e-05}], "map": [[34.9, 137.7, 0.979947], [34.9, 137.6, 0.016419], [35.0, 137.7, 0.001452], [34.8, 137.7, 0.001172], [34.9, 137.8, 0.000957], [35.0, 137.6, 4.4e-05]], "channels": [{"channel": "A", "aside": false, "observed": -1.3162572639387887e-07, "predicted": -1.2926798228929535e-07, "shared": -4.543528065985011e-12, "sigma": 2.6933668239079566e-09, "drift": -1.169922892070574e-09, "weight": -8.184856321260795e+23}, {"channel": "B", "aside": false, "observed": 7.475580552526685e-07, "predicted": 7.436720983188802e-07, "shared": 3.1392624347544998e-12, "sigma": 4.2747008290950614e-09, "drift": -1.681667062547465e-10, "weight": 4.7273229489370664e+23}, {"channel": "C", "aside": false, "observed": 2.6475454355722947e-07, "predicted": 2.766017176989371e-07, "shared": 2.6360016098289952e-12, "sigma": 3.545223120122302e-09, "drift": -2.2068243196379789e-10, "weight": 1.527637861781454e+24}, {"channel": "D", "aside": false, "observed": -1.0900745632145756e-07, "predicted": -1.1466172553626334e-07, "shared": -2.4521490985075385e-12, "sigma": 3.0286464444732994e-09, "drift": 4.708737805052265e-10, "weight": 1.0446176695342698e+24}, {"channel": "E", "aside": false, "observed": -4.480777308846695e-07, "predicted": -4.4955173856047053e-07, "shared": -8.08138158858608e-14, "sigma": 4.362154694163317e-09, "drift": 7.571666803740315e-10, "weight": -1.64444593779618e+24}, {"channel": "F", "aside": false, "observed": -5.0899453064249395e-08, "predicted": -5.135596458264112e-08, "shared": -3.3784316123234707e-12, "sigma": 2.9249464707515073e-09, "drift": -9.075818685998216e-10, "weight": -9.302637732122833e+24}, {"channel": "G", "aside": false, "observed": -1.0693553656720284e-07, "predicted": -1.052260558067527e-07, "shared": 1.042422942833018e-12, "sigma": 3.750541489721837e-09, "drift": -7.166470273115011e-10, "weight": -9.325847621174096e+24}, {"channel": "H", "aside": false, "observed": -5.200554393548773e-08, "predicted": -4.794354129950298e-08, "shared": -1.6198575760192183e-12, "sigma": 4.629696591318775e-09, "drift": -1.7845431989765848e-09, "weight": 2.0847466567140713e+23}]}, "levels": {"A": 3, "B": 3, "C": 3, "D": 3, "E": 3, "F": 3, "G": 3, "H": 3, "M": 0}, "growth": {"function": "exponential", "trend": "speeding_up", "aic": {"linear": 33.9, "logarithmic": 68.7, "power_law": 23.1, "exponential": 0.0}, "failure": null, "curve": [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 4021808687560321.5, 9.684699265156609e+17, 1.376430424895963e+18, 1.837129001899686e+18, 2.357383241454517e+18, 2.9448920536916157e+18], "hours": [492675.0, 492676.0, 492677.0, 492678.0, 492679.0, 492680.0, 492681.0, 492682.0, 492683.0, 492684.0, 492685.0, 492686.0, 492687.0, 492688.0, 492689.0, 492690.0, 492691.0, 492692.0, 492693.0, 492694.0, 492695.0, 492696.0, 492697.0, 492698.0, 492699.0, 492700.0, 492701.0, 492702.0, 492703.0, 492704.0, 492705.0, 492706.0, 492707.0, 492708.0, 492709.0, 492710.0, 492711.0, 492712.0, 492713.0, 492714.0, 492715.0, 492716.0, 492717.0, 492718.0, 492719.0, 492722.0, 492723.0, 492724.0, 492725.0, 492726.0], "moment_nm": [-4.501159384260829e+16, -5.339513983308505e+16, -4.8347561575507096e+16, -5.133061844265545e+16, -4.479663732811943e+16, -4.361035596891098e+16, -2.9753210633141188e+16, -3.3732317623790076e+16, -2.6042969210161796e+16, -2.1088869906716996e+16, -1.4542210518156988e+16, -1.6851427771778084e+16, -2.2828897787659284e+16, -1.8312344556556988e+16, -1.0993402120800892e+16, -822794084818923.9, -1421104082983900.0, 5493592779536724.0, 934680954616708.1, -5320499449699948.0, -6556714304683500.0, -1600248025717196.0, -6777099001609036.0, -4539814078283692.0, -8517989912325660.0, 2627445243651236.0, -596639586853179.9, 4002232759574580.0, 8582527885881796.0, 1.7134945537878132e+16, 2.6981915933112628e+16, 3.1167980233989412e+16, 2.8330144360562436e+16, 2.5018247925242852e+16, 2.2501685343045108e+16, 2.7022410412066468e+16, 2.91562486351297e+16, 2.7600622631495988e+16, 2.1786737194199556e+16, 3.0687033622371924e+16, 2.1104284682712932e+16, 2.5837917389389748e+16, 3.7249643346807416e+16, 3.874920422796295e+16, 3.641951081395767e+16, 9.97194685111908e+17, 1.318919833555175e+18, 1.863826921460953e+18, 2.40431622334176e+18, 2.9524702414086446e+18]}, "fit_due": true, "first": "2026-03-18T03:00:00+00:00", "last_sign": "2026-03-18T06:00:00+00:00", "told": ["2026-03-18T06:00:00+00:00", 6.25, 206.63076765230915]}');
CREATE TABLE files (
	run_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	data BLOB NOT NULL, 
	PRIMARY KEY (run_id, name), 
	FOREIGN KEY(run_id) REFERENCES runs (id) ON DELETE CASCADE
);
INSERT INTO "files" VALUES(1,'jobpara.txt',CAST('# プレスリップ検索パラメータ
#
# 検索範囲
lat_min:34.7
lat_max:35
dlat:0.1
lon_min:137.6
lon_max:137.9
dlon:0.1
mag_min:5.8
mag_max:6.2
dmag:0.2
#
# 歪の範囲
# 2026年03月18日12時00分時点のデータをもとにして
# 24時間階差を使用しています。
C:A: -1.109639e-07, -2.774097e-08,0,2.77e+00,-5.548195e-08
C:B: 1.632486e-07, 6.529945e-07,0,1.63e+01,3.264973e-07
C:C: 5.767337e-08, 2.306935e-07,0,5.77e+00,1.153467e-07
C:D: -9.359288e-08, -2.339822e-08,0,2.34e+00,-4.679644e-08
C:E: -3.90744e-07, -9.7686e-08,0,9.77e+00,-1.95372e-07
C:F: -4.377321e-08, -1.09433e-08,0,1.09e+00,-2.18866e-08
C:G: -9.921686e-08, -2.480421e-08,0,2.48e+00,-4.960843e-08
C:H: -4.940983e-08, -1.235246e-08,0,1.24e+00,-2.470492e-08
#
# C (used in the search)  name: min, max, rain, ratio to noise, difference
# N (not used)            name: rain, ratio to noise, difference
# run: 1
' AS BLOB));
INSERT INTO "files" VALUES(1,'candidates.csv',X'EFBBBF6E756D6265722C6C61742C6C6F6E2C64657074685F6B6D2C6D61676E69747564652C737472696B652C6469702C72616B652C6C656E6774685F6B6D2C77696474685F6B6D2C736C69705F6D2C6D69736669742C70726564696374656420412C70726564696374656420422C70726564696374656420432C70726564696374656420442C70726564696374656420452C70726564696374656420462C70726564696374656420472C70726564696374656420480D0A312C33342E392C3133372E372C32342E36363437322C362C3235382E3732372C31352E31393836372C3133322E373039312C31352E38343839332C372E3932343436362C302E333334313234382C302E30333033373639332C2D352E373733323231652D30382C332E323531393432652D30372C312E313437303537652D30372C2D342E373539383836652D30382C2D312E393334373736652D30372C2D322E323639333839652D30382C2D342E353133333336652D30382C2D322E323935323437652D30380D0A');
INSERT INTO "files" VALUES(1,'map-all.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(1,'map-M5.8.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(1,'map-M6.0.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(1,'map-M6.2.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(1,'results.json',CAST('{
 "run": 1,
 "kind": "cycle",
 "time": "2026-03-18T12:00:00+09:00",
 "created": "2026-12-22T03:31:21+09:00",
 "origin": null,
 "folder": "/tmp/slipwatch-zqzq154r/site/runs/1",
 "parameter_file": "/tmp/slipwatch-zqzq154r/site/runs/1/jobpara.txt",
 "start": {
  "reason": "high_level",
  "stations": [
   "A",
   "B",
   "C",
   "D",
   "E",
   "G"
  ]
 },
 "stations": {
  "A": 3,
  "B": 3,
  "C": 3,
  "D": 3,
  "E": 3,
  "F": 1,
  "G": 3,
  "H": 1,
  "M": null
 },
 "missing": [],
 "incomplete": {},
 "data_time": "2026-03-18T03:00:00+00:00",
 "muted": [
  "M"
 ],
 "warnings": [],
 "assessment": {
  "reason": "slip",
  "names": [
   "B"
  ],
  "error": null,
  "lat": 34.9,
  "lon": 137.7,
  "depth_km": 24.6647,
  "magnitude": 6.01,
  "lag_hours": 24.0,
  "stack": 90.40663219436658,
  "surviving": 53.15316155275468,
  "score": 81.77409469654566,
  "threshold": 9.84193107519296,
  "verdict": "slip",
  "source": {
   "lat": 34.9,
   "lon": 137.7,
   "depth_km": 24.6647,
   "length_km": 17.7828,
   "magnitude": 6.01,
   "probability": 0.9742793328277158,
   "magnitude_range": [
    5.93,
    6.08
   ],
   "moment_nm": 1.3250095778988365e+18,
   "lag_hours": 24.0,
   "stack": 90.40663219436658,
   "surviving": 53.15316155275468,
   "strongest": "B",
   "score": 81.77409469654566,
   "threshold": 9.84193107519296,
   "learned_days": 9,
   "aside": [],
   "log10_odds": {
    "noise": 1764.0,
    "disturbances": 23.6,
    "weather": 5.4,
    "reverse": 5.9
   },
   "candidates": [
    {
     "lat": 34.9,
     "lon": 137.7,
     "depth_km": 24.6647,
     "length_km": 17.7828,
     "magnitude": 6.01,
     "probability": 0.9742793328277158
    },
    {
     "lat": 34.9,
     "lon": 137.6,
     "depth_km": 25.2367,
     "length_km": 12.5893,
     "magnitude": 5.98,
     "probability": 0.021081289938586198
    },
    {
     "lat": 35.0,
     "lon": 137.7,
     "depth_km": 27.6923,
     "length_km": 25.1189,
     "magnitude": 6.03,
     "probability": 0.0019027828997580914
    },
    {
     "lat": 34.8,
     "lon": 137.7,
     "depth_km": 21.8298,
     "length_km": 12.5893,
     "magnitude": 5.9,
     "probability": 0.0014468904037085646
    },
    {
     "lat": 34.9,
     "lon": 137.8,
     "depth_km": 24.2962,
     "length_km": 12.5893,
     "magnitude": 5.91,
     "probability": 0.0012115211556861035
    },
    {
     "lat": 35.0,
     "lon": 137.6,
     "depth_km": 28.3827,
     "length_km": 12.5893,
     "magnitude": 5.96,
     "probability": 6.115724082260983e-05
    }
   ],
   "map": [
    [
     34.9,
     137.7,
     0.974279
    ],
    [
     34.9,
     137.6,
     0.021081
    ],
    [
     35.0,
     137.7,
     0.001903
    ],
    [
     34.8,
     137.7,
     0.001447
    ],
    [
     34.9,
     137.8,
     0.001212
    ],
    [
     35.0,
     137.6,
     6.1e-05
    ]
   ],
   "channels": [
    {
     "channel": "A",
     "aside": false,
     "observed": -5.5642766247886166e-08,
     "predicted": -5.809163068635473e-08,
     "shared": -5.8892702745879e-11,
     "sigma": 2.6933668239079566e-09,
     "drift": -1.169922892070574e-09,
     "weight": -8.102550458229533e+23
    },
    {
     "channel": "B",
     "aside": false,
     "observed": 3.27030615756836e-07,
     "predicted": 3.3419818366627626e-07,
     "shared": 2.3016493674646543e-11,
     "sigma": 4.2747008290950614e-09,
     "drift": -1.681667062547465e-10,
     "weight": 5.0005576527260265e+23
    },
    {
     "channel": "C",
     "aside": false,
     "observed": 1.1608360367875922e-07,
     "predicted": 1.24301815091521e-07,
     "shared": 3.100201100389623e-11,
     "sigma": 3.545223120122302e-09,
     "drift": -2.2068243196379789e-10,
     "weight": 1.5922405299814204e+24
    },
    {
     "channel": "D",
     "aside": false,
     "observed": -4.77115826669032e-08,
     "predicted": -5.152773715308748e-08,
     "shared": -6.4240714078818746e-12,
     "sigma": 3.0286464444732994e-09,
     "drift": 4.708737805052265e-10,
     "weight": 1.008510564017651e+24
    },
    {
     "channel": "E",
     "aside": false,
     "observed": -1.9598827247951141e-07,
     "predicted": -2.0202368063902348e-07,
     "shared": -3.680627567543314e-11,
     "sigma": 4.362154694163317e-09,
     "drift": 7.571666803740315e-10,
     "weight": -1.7142160161077293e+24
    },
    {
     "channel": "F",
     "aside": false,
     "observed": -2.248683760941797e-08,
     "predicted": -2.3078814067041812e-08,
     "shared": -3.958994040871429e-11,
     "sigma": 2.9249464707515073e-09,
     "drift": -9.075818685998216e-10,
     "weight": -8.75055748995647e+24
    },
    {
     "channel": "G",
     "aside": false,
     "observed": -5.0720509255693796e-08,
     "predicted": -4.728744940744562e-08,
     "shared": 2.1323607117524792e-11,
     "sigma": 3.750541489721837e-09,
     "drift": -7.166470273115011e-10,
     "weight": -8.872368351394131e+24
    },
    {
     "channel": "H",
     "aside": false,
     "observed": -2.2482461692688305e-08,
     "predicted": -2.1545308015512804e-08,
     "shared": -2.2487136876742993e-11,
     "sigma": 4.629696591318775e-09,
     "drift": -1.7845431989765848e-09,
     "weight": 1.3672099594702093e+23
    }
   ]
  },
  "growth": {
   "function": "linear",
   "trend": "steady",
   "aic": {
    "linear": 0.0,
    "logarithmic": 36.8,
    "power_law": 5.3,
    "exponential": 2.5
   },
   "failure": null,
   "curve": [
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    0.0,
    9.609138747731588e+17,
    1.2812184996975455e+18
   ],
   "hours": [
    492675.0,
    492676.0,
    492677.0,
    492678.0,
    492679.0,
    492680.0,
    492681.0,
    492682.0,
    492683.0,
    492684.0,
    492685.0,
    492686.0,
    492687.0,
    492688.0,
    492689.0,
    492690.0,
    492691.0,
    492692.0,
    492693.0,
    492694.0,
    492695.0,
    492696.0,
    492697.0,
    492698.0,
    492699.0,
    492700.0,
    492701.0,
    492702.0,
    492703.0,
    492704.0,
    492705.0,
    492706.0,
    492707.0,
    492708.0,
    492709.0,
    492710.0,
    492711.0,
    492712.0,
    492713.0,
    492714.0,
    492715.0,
    492716.0,
    492717.0,
    492718.0,
    492719.0,
    492722.0,
    492723.0
   ],
   "moment_nm": [
    -4.3996028225513304e+16,
    -5.164632207271708e+16,
    -4.6813825551298136e+16,
    -4.9729373061942504e+16,
    -4.346869613418273e+16,
    -4.2239267100613624e+16,
    -2.8925535503535056e+16,
    -3.2809421872241256e+16,
    -2.542870513044197e+16,
    -2.0872908249233376e+16,
    -1.451603745568219e+16,
    -1.6719360364939822e+16,
    -2.2506044825836416e+16,
    -1.839284371129409e+16,
    -1.1407625136464982e+16,
    -1544246628083822.0,
    -2046142045117630.0,
    4448504762162850.0,
    212821669023858.0,
    -5758321621476430.0,
    -6876641521063758.0,
    -2210665108085278.0,
    -7165062264963870.0,
    -5026465139852206.0,
    -8820065747958734.0,
    1962471748009874.0,
    -1044193795413678.0,
    3275011393986930.0,
    7652520142426146.0,
    1.5764544694279746e+16,
    2.513032652007445e+16,
    2.927369209556555e+16,
    2.6802450727377584e+16,
    2.3769392804444496e+16,
    2.130978074637568e+16,
    2.551000251856459e+16,
    2.774732609305648e+16,
    2.635313637464195e+16,
    2.0839451661544e+16,
    2.9308167217038304e+16,
    2.022352683428811e+16,
    2.461755251307528e+16,
    3.54788288535104e+16,
    3.69309938603291e+16,
    3.4661443711886016e+16,
    9.946347136461171e+17,
    1.3161895121508777e+18
   ]
  },
  "episode": {
   "id": 1,
   "start": "2026-03-18T08:00:00+09:00",
   "first_detected": "2026-03-18T12:00:00+09:00",
   "end": "2026-03-18T12:00:00+09:00",
   "open": true,
   "lat": 34.9,
   "lon": 137.7,
   "depth_km": 24.6647,
   "length_km": 17.7828,
   "stack": 90.40663219436658,
   "magnitude": 6.01,
   "function": "linear",
   "trend": "steady"
  },
  "event": "onset",
  "ended": null,
  "figures": [
   "likelihood.png",
   "stacked.png",
   "channels.png"
  ]
 },
 "dated": true,
 "lag_hours": 24.0,
 "grid": {
  "lat": [
   34.7,
   35.0,
   0.1
  ],
  "lon": [
   137.6,
   137.9,
   0.1
  ],
  "magnitude": [
   5.8,
   6.2,
   0.2
  ]
 },
 "conditions": [
  {
   "channel": "A",
   "used": true,
   "min": -1.109639e-07,
   "max": -2.774097e-08,
   "rain": false,
   "ratio": 2.77,
   "difference": -5.548195e-08
  },
  {
   "channel": "B",
   "used": true,
   "min": 1.632486e-07,
   "max": 6.529945e-07,
   "rain": false,
   "ratio": 16.3,
   "difference": 3.264973e-07
  },
  {
   "channel": "C",
   "used": true,
   "min": 5.767337e-08,
   "max": 2.306935e-07,
   "rain": false,
   "ratio": 5.77,
   "difference": 1.153467e-07
  },
  {
   "channel": "D",
   "used": true,
   "min": -9.359288e-08,
   "max": -2.339822e-08,
   "rain": false,
   "ratio": 2.34,
   "difference": -4.679644e-08
  },
  {
   "channel": "E",
   "used": true,
   "min": -3.90744e-07,
   "max": -9.7686e-08,
   "rain": false,
   "ratio": 9.77,
   "difference": -1.95372e-07
  },
  {
   "channel": "F",
   "used": true,
   "min": -4.377321e-08,
   "max": -1.09433e-08,
   "rain": false,
   "ratio": 1.09,
   "difference": -2.18866e-08
  },
  {
   "channel": "G",
   "used": true,
   "min": -9.921686e-08,
   "max": -2.480421e-08,
   "rain": false,
   "ratio": 2.48,
   "difference": -4.960843e-08
  },
  {
   "channel": "H",
   "used": true,
   "min": -4.940983e-08,
   "max": -1.235246e-08,
   "rain": false,
   "ratio": 1.24,
   "difference": -2.470492e-08
  }
 ],
 "error": null,
 "coverage": {
  "nodes": 16,
  "nodes_off_plate": 0,
  "nodes_breaking_surface": 0,
  "trials": 48,
  "trials_breaking_surface": 0
 },
 "exclusions": [
  {
   "channel": "D",
   "ruled_out": 42,
   "alone": 0
  },
  {
   "channel": "A",
   "ruled_out": 41,
   "alone": 0
  },
  {
   "channel": "C",
   "ruled_out": 40,
   "alone": 0
  },
  {
   "channel": "B",
   "ruled_out": 37,
   "alone": 0
  },
  {
   "channel": "E",
   "ruled_out": 36,
   "alone": 0
  },
  {
   "channel": "F",
   "ruled_out": 29,
   "alone": 0
  },
  {
   "channel": "G",
   "ruled_out": 25,
   "alone": 0
  },
  {
   "channel": "H",
   "ruled_out": 24,
   "alone": 0
  }
 ],
 "nearest_miss": null,
 "figures": [
  "likelihood.png",
  "stacked.png",
  "channels.png",
  "map-all.png",
  "map-M6.0.png"
 ],
 "provenance": {
  "version": "0.1.0",
  "settings": {
   "name": "Released",
   "notice": "SYNTHETIC records",
   "timezone": "Asia/Tokyo",
   "language": "en",
   "plate": {
    "file": [],
    "model": "nankai",
    "slip_azimuth": 125.0,
    "max_gap_km": null
   },
   "search": {
    "lat": [
     34.7,
     35.0,
     0.1
    ],
    "lon": [
     137.6,
     137.9,
     0.1
    ],
    "magnitude": [
     5.8,
     6.2,
     0.2
    ],
    "lag_hours": null
   },
   "levels": {},
   "start": {
    "level": 2,
    "neighbours": 3,
    "radius_km": 30.0,
    "groups": []
   },
   "selection": {
    "ratio": 0.7,
    "window": [
     0.5,
     2.0
    ]
   },
   "incoming": {
    "folder": "incoming",
    "max_age_minutes": 60.0
   },
   "records": {
    "folder": "raw",
    "step_hours": 1.0,
    "lags_hours": [
     24.0
    ],
    "timezone": null,
    "unit": null,
    "missing": [],
    "barometers": {},
    "rain_gauges": {},
    "gauge_reach_km": 30.0,
    "rain_mm": 5.0,
    "rain_hours": 12.0,
    "step_sigmas": 8.0,
    "common_weather": true,
    "noise_rule": "jma"
   },
   "detector": {
    "false_alarms_per_year": 1.0,
    "lags_hours": [
     24.0
    ],
    "average": null,
    "history_days": null,
    "model_error": 0.25,
    "growth": 0.2,
    "end_after_cycles": 2
   },
   "fit": {
    "lat": null,
    "lon": null,
    "patch_km": [
     20.0,
     20.0
    ],
    "length_km": [
     10.0,
     40.0,
     10.0
    ],
    "width_km": [
     10.0,
     30.0,
     10.0
    ],
    "slip_mm": [
     1.0,
     100.0
    ],
    "tremor_radius_km": 10.0,
    "trend_days": null,
    "average_hours": null,
    "common_shift": "auto"
   },
   "invert": {
    "lat": null,
    "lon": null,
    "spacing": 0.3,
    "tolerance": 0.005,
    "checkerboard": null
   },
   "medium": {
    "rigidity_gpa": 30.0,
    "poisson": 0.25
   },
   "scaling": {
    "slope": 0.5,
    "intercept": -1.8,
    "width_to_length": 0.5
   },
   "daemon": {
    "minute": 5,
    "wait_minutes": 10.0,
    "catch_up_hours": 744,
    "stuck_minutes": 30.0
   },
   "health": {
    "dead_fraction": 0.3,
    "stale_minutes": 90.0,
    "digest_hour": null,
    "metrics_file": "www/slipwatch.prom"
   },
   "failover": {
    "role_file": null,
    "role_command": [],
    "lease_seconds": 60.0
   },
   "mail": {
    "to": [
     "duty@example.org"
    ],
    "by_verdict": {
     "slip": null,
     "unclear": null,
     "local": null
    },
    "admins": [],
    "from": "slipwatch@localhost",
    "smtp": null
   },
   "smtp": null
  },
  "inputs": {
   "monitor.yaml": "101361ad1958016be9cdcb998023a50ed674cab63f04355ee40d74955391b2ba",
   "channels.csv": "eb074f5465c250138a8620caefa5dbe9ed66fd91a8c29ed62c479a77fe55cace",
   "noise.csv": "3120533c8dbac151699332fe93d37dcac85f4c4c2f84e3c96dcfa4994be14060"
  },
  "channels": [
   {
    "name": "A",
    "station": "A",
    "kind": "volumetric",
    "lat": 34.8,
    "lon": 137.5,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "B",
    "station": "B",
    "kind": "volumetric",
    "lat": 34.8,
    "lon": 137.7,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "C",
    "station": "C",
    "kind": "volumetric",
    "lat": 34.8,
    "lon": 137.9,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "D",
    "station": "D",
    "kind": "volumetric",
    "lat": 35.1,
    "lon": 137.8,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "E",
    "station": "E",
    "kind": "volumetric",
    "lat": 35.0,
    "lon": 137.5,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "F",
    "station": "F",
    "kind": "volumetric",
    "lat": 34.65,
    "lon": 137.6,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "G",
    "station": "G",
    "kind": "volumetric",
    "lat": 34.65,
    "lon": 138.0,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "H",
    "station": "H",
    "kind": "volumetric",
    "lat": 34.95,
    "lon": 138.05,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "M",
    "station": "M",
    "kind": "volumetric",
    "lat": 34.6,
    "lon": 138.8,
    "azimuth": 0.0,
    "gain": 1.0
   }
  ]
 }
}' AS BLOB));
INSERT INTO "files" VALUES(1,'likelihood.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(1,'stacked.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(1,'channels.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(1,'report.txt',CAST('OWN TEMPLATE Released run 1 20
One slip on the plate would explain the changes: Mw 6.0 at 34.9°N, 137.7°E, 24.7 km deep.
count 1 of 1
1 34.9 137.7 6.0 3.25e-07 0.03
24.66 258.73 15.20 132.71 15.85 7.92 0.33
1 34.9 137.7 6.0 3.25e-07 0.03
24.66 258.73 15.20 132.71 15.85 7.92 0.33
1 34.9 137.7 6.0 3.25e-07 0.03
24.66 258.73 15.20 132.71 15.85 7.92 0.33
Mw 6.0: 1 at 34.9, 137.7
used A -1.11e-07 -2.77e-08
used B 1.63e-07 6.53e-07
used C 5.77e-08 2.31e-07
used D -9.36e-08 -2.34e-08
used E -3.91e-07 -9.77e-08
used F -4.38e-08 -1.09e-08
used G -9.92e-08 -2.48e-08
used H -4.94e-08 -1.24e-08
unused 
level 3: A B C D E G
level 1: F H
grid {"lat": [34.7, 35.0, 0.1], "lon": [137.6, 137.9, 0.1], "magnitude": [5.8, 6.2, 0.2]} lag 24.0 conditions 8
stations {"A": 3, "B": 3, "C": 3, "D": 3, "E": 3, "F": 1, "G": 3, "H": 1, "M": null} coverage 48 of 16
exclusions 8 miss None error None warnings []
' AS BLOB));
INSERT INTO "files" VALUES(1,'report.html',CAST('<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Released: run 1</title>
<style>
body { margin: 0 auto; padding: 12px; max-width: 900px; font: 16px/1.5 sans-serif; color: #1f2933; background: #fff; overflow-wrap: anywhere }
h1 { font-size: 20px; line-height: 1.4; margin: 8px 0 }
h2 { font-size: 17px; margin: 24px 0 6px; border-bottom: 1px solid #cbd2d9 }
p { margin: 6px 0 }
img { max-width: 100%; height: auto }
table { border-collapse: collapse; font-size: 14px }
th, td { padding: 3px 8px; border-bottom: 1px solid #e4e7eb; text-align: right; white-space: nowrap }
th:first-child, td:first-child, .left { text-align: left }
pre { padding: 8px; background: #f5f7fa; font-size: 13px; white-space: pre-wrap }
.wide { overflow-x: auto }
.small { font-size: 14px; color: #52606d }
.alert { padding: 8px 12px; background: #b3161a; color: #fff; font-weight: bold }
.note { padding: 6px 12px; background: #fff6d6; border-left: 4px solid #d9a400 }
.level { padding: 1px 8px; border: 1px solid #7b8794; border-radius: 4px; white-space: nowrap }
</style>
</head>
<body>
<h1 style="padding: 10px 12px; background: #b3161a; color: #fff">SLIP: Mw 6.0 near 34.9°N, 137.7°E explains the network, even without its strongest station.</h1>
<p>The slip is steady. Best time function: linear (AIC of the others: exponential +2.5, power law to failure +5.3, logarithmic +36.8).</p>
<p>Episode 1 began about 2026-03-18 08:00 JST and was first detected at 2026-03-18 12:00 JST.</p>
<p>You will be mailed again if it grows, and when it ends.</p>
<p class="note">SYNTHETIC records</p>
<p class="small">Search for slip on the plate boundary · Released · 2026-03-18 12:00 JST · run 1</p>
<p class="alert">A station is at level 3.</p>
<p>The search started because the levels changed, with a high level at A, B, C, D, E, G.</p>
<p><span class="level" style="background: #d7191c; color: #fff">Level 3</span> A, B, C, D, E, G</p>
<p><span class="level" style="background: #ffe14d; color: #000">Level 1</span> F, H</p>
<p class="note">Muted by an operator: M</p>

<p><img src="likelihood.png" alt="Map of where the slip is likely to be"></p>
<p><img src="stacked.png" alt="The stacked series and its time function"></p>
<p><img src="channels.png" alt="Observed and predicted change at each channel"></p>
<h2>The case for slip</h2>
<p>Best fit to the change over 24 h: Mw 6.01 (90%: 5.9 to 6.1) at 34.9°N, 137.7°E, 24.7 km deep.</p>
<p>8 channels stack to 90.4 sigma. At least 53.2 is left without any one station (the strongest is B) or a common shift. The score is 81.8, and the alarm rings at 9.8.</p>
<p>The closest rival is weather; the model&#39;s odds for slip are about 300,000 to 1.</p>
<p>Noise and threshold were learned from 9 days of this site&#39;s past.</p>
<h2>Likeliest places</h2>
<div class="wide"><table>
<tr><th>No.</th><th>Latitude</th><th>Longitude</th><th>Depth (km)</th><th>Mw</th><th>Probability (%)</th></tr>
<tr><td>1</td><td>34.9</td><td>137.7</td><td>24.7</td><td>6.01</td><td>97.4</td></tr>
<tr><td>2</td><td>34.9</td><td>137.6</td><td>25.2</td><td>5.98</td><td>2.1</td></tr>
<tr><td>3</td><td>35.0</td><td>137.7</td><td>27.7</td><td>6.03</td><td>0.2</td></tr>
<tr><td>4</td><td>34.8</td><td>137.7</td><td>21.8</td><td>5.90</td><td>0.1</td></tr>
<tr><td>5</td><td>34.9</td><td>137.8</td><td>24.3</td><td>5.91</td><td>0.1</td></tr>
<tr><td>6</td><td>35.0</td><td>137.6</td><td>28.4</td><td>5.96</td><td>0.0</td></tr>
</table></div>
<h2>Observed against predicted</h2>
<div class="wide"><table>
<tr><th>Channel</th><th>Observed</th><th>Shared noise</th><th>Predicted</th><th>σ</th></tr>
<tr><td>B</td><td>3.27e-07</td><td></td><td>3.34e-07</td><td>4.27e-09</td></tr>
<tr><td>E</td><td>-1.96e-07</td><td></td><td>-2.02e-07</td><td>4.36e-09</td></tr>
<tr><td>C</td><td>1.16e-07</td><td></td><td>1.24e-07</td><td>3.55e-09</td></tr>
<tr><td>A</td><td>-5.56e-08</td><td></td><td>-5.81e-08</td><td>2.69e-09</td></tr>
<tr><td>D</td><td>-4.77e-08</td><td></td><td>-5.15e-08</td><td>3.03e-09</td></tr>
<tr><td>G</td><td>-5.07e-08</td><td></td><td>-4.73e-08</td><td>3.75e-09</td></tr>
<tr><td>F</td><td>-2.25e-08</td><td></td><td>-2.31e-08</td><td>2.92e-09</td></tr>
<tr><td>H</td><td>-2.25e-08</td><td></td><td>-2.15e-08</td><td>4.63e-09</td></tr>
</table></div>
<p class="small">Up to 30 channels, largest first, less their usual drift. Shared noise, shown where it matters, is the part that the other channels account for.</p>

<h2>Search for slip on the plate boundary</h2>
<p class="small">The window search uses only the channels that moved, and does not decide the verdict.</p>
<p>One slip on the plate would explain the changes: Mw 6.0 at 34.9°N, 137.7°E, 24.7 km deep.</p>
<p><img src="map-all.png" alt="One slip on the plate would explain the changes: Mw 6.0 at 34.9°N, 137.7°E, 24.7 km deep."></p>
<p class="note">Candidates are not proof of slip: rain and pumping also produce them. Check the other records, the way the change developed and the weather before acting.</p>

<h2>Search range</h2>
<div>Latitude 34.7 to 35.0, step 0.1</div>
<div>Longitude 137.6 to 137.9, step 0.1</div>
<div>Mw 5.8 to 6.2, step 0.2</div>
<p class="small">Tried 48 faults. Of 16 nodes, 0 were skipped for lack of plate data, and at 0 a fault would break the surface (0 faults skipped).</p>

<h2>Conditions</h2>
<div>Time of the data: 2026-03-18 12:00 JST</div>
<div>Difference over: 24 h</div>
<div class="wide"><table>
<tr><th>Channel</th><th>Observed</th><th>Ratio</th><th>Noise</th>
<th>Min</th><th>Max</th></tr>
<tr><td>A</td><td>-5.55e-08</td><td>2.77</td><td>dry</td>
<td>-1.11e-07</td><td>-2.77e-08</td></tr>
<tr><td>B</td><td>3.26e-07</td><td>16.30</td><td>dry</td>
<td>1.63e-07</td><td>6.53e-07</td></tr>
<tr><td>C</td><td>1.15e-07</td><td>5.77</td><td>dry</td>
<td>5.77e-08</td><td>2.31e-07</td></tr>
<tr><td>D</td><td>-4.68e-08</td><td>2.34</td><td>dry</td>
<td>-9.36e-08</td><td>-2.34e-08</td></tr>
<tr><td>E</td><td>-1.95e-07</td><td>9.77</td><td>dry</td>
<td>-3.91e-07</td><td>-9.77e-08</td></tr>
<tr><td>F</td><td>-2.19e-08</td><td>1.09</td><td>dry</td>
<td>-4.38e-08</td><td>-1.09e-08</td></tr>
<tr><td>G</td><td>-4.96e-08</td><td>2.48</td><td>dry</td>
<td>-9.92e-08</td><td>-2.48e-08</td></tr>
<tr><td>H</td><td>-2.47e-08</td><td>1.24</td><td>dry</td>
<td>-4.94e-08</td><td>-1.24e-08</td></tr>
</table></div>

<p class="small">The ratio is the difference over the level-1 noise, dry or rain as marked.</p>

<h2>Results</h2>
<div class="wide"><table>
<tr><th colspan="5"></th><th class="left" colspan="8">Predicted</th></tr>
<tr><th>No.</th><th>Latitude</th><th>Longitude</th><th>Depth (km)</th><th>Mw</th>
<th>A</th><th>B</th><th>C</th><th>D</th><th>E</th><th>F</th><th>G</th><th>H</th></tr>
<tr><td>1</td><td>34.9</td><td>137.7</td><td>24.7</td><td>6.0</td>
<td>-5.77e-08</td><td>3.25e-07</td><td>1.15e-07</td><td>-4.76e-08</td><td>-1.93e-07</td><td>-2.27e-08</td><td>-4.51e-08</td><td>-2.30e-08</td></tr>
</table></div>

<p>To search again, edit the parameter file and run:</p>
<pre>slipwatch search --site /tmp/slipwatch-zqzq154r/site /tmp/slipwatch-zqzq154r/site/runs/1/jobpara.txt</pre>
<h2>Maps by magnitude</h2>
<p><img src="map-M6.0.png" alt="map-M6.0.png"></p>
</body>
</html>
' AS BLOB));
INSERT INTO "files" VALUES(2,'report.txt',CAST('Best rectangle | Released | 2026-03-18 08:00 to 2026-03-18 12:00 | run 2 | episode 1
SYNTHETIC records

Mw 6.10 at 34.9°N, 137.7°E, 25 km deep: 30 x 20 km, 100 mm of slip
The catalogue has no earlier event there.

  Mw: 6.10  (95% range 6.05 to 6.25)
  Latitude: 34.90  (95% range 34.86 to 34.93)
  Longitude: 137.70  (95% range 137.63 to 137.70)
  Length (km): 30  (95% range 21 to 35)
  Width (km): 20  (95% range 18 to 30)
  Slip (mm): 100.0  (95% range 80.8 to 100.0)

Warning: The slip is at the edge of its range, 100 mm (fit.slip_mm).
Warning: The residuals are 25.2 times the noise, and largest at B. Either the model is too simple or the noise is understated.
Warning: Excluded or muted: M.

Two stages weighed 196 rectangles; every size was tried at 11 nodes.
Strike 259°, dip 15°, rake 133°.
Channels: 8. Stations: 8. Chi-squared is 14938.8, against 247948.2 with no slip.
' AS BLOB));
INSERT INTO "files" VALUES(2,'report.html',CAST('<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Released: run 2</title>
<style>
body { margin: 0 auto; padding: 12px; max-width: 900px; font: 16px/1.5 sans-serif; color: #1f2933; background: #fff; overflow-wrap: anywhere }
h1 { font-size: 20px; line-height: 1.4; margin: 8px 0 }
h2 { font-size: 17px; margin: 24px 0 6px; border-bottom: 1px solid #cbd2d9 }
p { margin: 6px 0 }
img { max-width: 100%; height: auto }
table { border-collapse: collapse; font-size: 14px }
th, td { padding: 3px 8px; border-bottom: 1px solid #e4e7eb; text-align: right; white-space: nowrap }
th:first-child, td:first-child, .left { text-align: left }
pre { padding: 8px; background: #f5f7fa; font-size: 13px; white-space: pre-wrap }
.wide { overflow-x: auto }
.small { font-size: 14px; color: #52606d }
.alert { padding: 8px 12px; background: #b3161a; color: #fff; font-weight: bold }
.note { padding: 6px 12px; background: #fff6d6; border-left: 4px solid #d9a400 }
.level { padding: 1px 8px; border: 1px solid #7b8794; border-radius: 4px; white-space: nowrap }
</style>
</head>
<body>
<p class="note">SYNTHETIC records</p>
<p class="small">Best rectangle · Released · 2026-03-18 08:00 to 2026-03-18 12:00 · run 2 · episode 1</p>
<h1>Mw 6.10 at 34.9°N, 137.7°E, 25 km deep: 30 x 20 km, 100 mm of slip</h1>
<p class="note">The slip is at the edge of its range, 100 mm (fit.slip_mm).</p>
<p class="note">The residuals are 25.2 times the noise, and largest at B. Either the model is too simple or the noise is understated.</p>
<p class="note">Excluded or muted: M.</p>
<p>The catalogue has no earlier event there.</p>
<div class="wide"><table>
<tr><th></th><th>Best</th><th>95% range</th></tr>
<tr><td>Mw</td><td>6.10</td><td>6.05 to 6.25</td></tr>
<tr><td>Latitude</td><td>34.90</td><td>34.86 to 34.93</td></tr>
<tr><td>Longitude</td><td>137.70</td><td>137.63 to 137.70</td></tr>
<tr><td>Length (km)</td><td>30</td><td>21 to 35</td></tr>
<tr><td>Width (km)</td><td>20</td><td>18 to 30</td></tr>
<tr><td>Slip (mm)</td><td>100.0</td><td>80.8 to 100.0</td></tr>
</table></div>
<p class="small">Two stages weighed 196 rectangles; every size was tried at 11 nodes. Strike 259°, dip 15°, rake 133°. Channels: 8. Stations: 8. Chi-squared is 14938.8, against 247948.2 with no slip.</p>

<p><img src="fault.png" alt="The fault, with observed and predicted changes."></p>
<p><img src="residuals.png" alt="The residual of a patch at each node, with its best slip."></p>
<p><img src="records.png" alt="The records, with the period shaded."></p>
<h2>Offsets</h2>
<div class="wide"><table>
<tr><th>Channel</th><th>Observed</th><th>Predicted</th><th>Noise (1 sigma)</th><th>Residual / noise</th></tr>
<tr><td>A</td><td>-8.41e-08</td><td>-5.80e-08</td><td>1.08e-09</td><td>-24.0</td></tr>
<tr><td>B</td><td>4.66e-07</td><td>3.52e-07</td><td>1.19e-09</td><td>95.8</td></tr>
<tr><td>C</td><td>1.63e-07</td><td>2.15e-07</td><td>1.45e-09</td><td>-35.9</td></tr>
<tr><td>D</td><td>-6.88e-08</td><td>-6.91e-08</td><td>1.16e-09</td><td>0.2</td></tr>
<tr><td>E</td><td>-2.77e-07</td><td>-2.21e-07</td><td>1.07e-09</td><td>-52.2</td></tr>
<tr><td>F</td><td>-3.18e-08</td><td>-1.66e-08</td><td>1.27e-09</td><td>-12.0</td></tr>
<tr><td>G</td><td>-6.59e-08</td><td>-6.11e-08</td><td>1.09e-09</td><td>-4.4</td></tr>
<tr><td>H</td><td>-3.25e-08</td><td>9.68e-11</td><td>1.03e-09</td><td>-31.7</td></tr>
</table></div>
</body>
</html>
' AS BLOB));
INSERT INTO "files" VALUES(2,'offsets.csv',CAST('channel,offset,sigma,predicted,common
A,-8.40521926447e-08,1.08440262001e-09,-5.79727527146e-08,0
B,4.66479982364e-07,1.19291968956e-09,3.52165602671e-07,0
C,1.62874449669e-07,1.45188189274e-09,2.15012567665e-07,0
D,-6.8837401401e-08,1.16123657602e-09,-6.90929368623e-08,0
E,-2.77057542985e-07,1.06546851014e-09,-2.21490561208e-07,0
F,-3.17835014554e-08,1.26610629814e-09,-1.66174502064e-08,0
G,-6.5881358226e-08,1.08575945029e-09,-6.11473199773e-08,0
H,-3.25102495371e-08,1.02830723788e-09,9.67746076359e-11,0
' AS BLOB));
INSERT INTO "files" VALUES(2,'results.json',CAST('{
 "run": 2,
 "kind": "fit",
 "time": "2026-03-18T12:00:00+09:00",
 "created": "2026-12-22T03:31:23+09:00",
 "origin": null,
 "folder": "/tmp/slipwatch-zqzq154r/site/runs/2",
 "parameter_file": null,
 "region": null,
 "lat": 34.9,
 "lon": 137.7,
 "depth_km": 24.66471838164941,
 "length_km": 30.0,
 "width_km": 20.0,
 "slip_m": 0.1,
 "magnitude": 6.1035150034022045,
 "strike": 258.7270015907797,
 "dip": 15.198669939665194,
 "rake": 132.70905502976026,
 "misfit": 14938.778073629916,
 "corners": [
  [
   137.55988,
   34.78826
  ],
  [
   137.88146,
   34.84112
  ],
  [
   137.8405,
   35.01174
  ],
  [
   137.51828,
   34.95888
  ]
 ],
 "moment_nm": 1.8000000000000015e+18,
 "radius_km": 12.24744871391589,
 "confidence": 0.95,
 "ranges": {
  "lat": [
   34.856072760436795,
   34.93044185413534
  ],
  "lon": [
   137.6330235971392,
   137.7
  ],
  "length_km": [
   20.732244503939228,
   34.87701689461979
  ],
  "width_km": [
   18.20471802937507,
   30.0
  ],
  "slip_m": [
   0.08077396754190005,
   0.1
  ],
  "magnitude": [
   6.0516599147802514,
   6.2484398101893115
  ]
 },
 "exhaustive": false,
 "rectangles": 196,
 "nodes": 11,
 "within_tremor": false,
 "patch": {
  "lat": 34.9,
  "lon": 137.7,
  "depth_km": 24.66471838164941,
  "length_km": 20.0,
  "width_km": 20.0,
  "slip_m": 0.1,
  "magnitude": 5.986120830698417,
  "strike": 258.7270015907797,
  "dip": 15.198669939665194,
  "rake": 132.70905502976026,
  "misfit": 40491.61553312384,
  "corners": [
   [
    137.61345,
    34.79707
   ],
   [
    137.82783,
    34.83231
   ],
   [
    137.78677,
    35.00293
   ],
   [
    137.57196,
    34.96769
   ]
  ]
 },
 "basins": [
  {
   "lat": 34.9,
   "lon": 137.7,
   "depth_km": 24.66471838164941,
   "length_km": 30.0,
   "width_km": 20.0,
   "slip_m": 0.1,
   "magnitude": 6.1035150034022045,
   "strike": 258.7270015907797,
   "dip": 15.198669939665194,
   "rake": 132.70905502976026,
   "misfit": 14938.778073629946,
   "corners": [
    [
     137.55988,
     34.78826
    ],
    [
     137.88146,
     34.84112
    ],
    [
     137.8405,
     35.01174
    ],
    [
     137.51828,
     34.95888
    ]
   ]
  }
 ],
 "start": "2026-03-18T08:00:00+09:00",
 "end": "2026-03-18T12:00:00+09:00",
 "episode": 1,
 "part": null,
 "batch": 2,
 "status": "decided",
 "doubts": [
  {
   "code": "limit_slip_mm",
   "fields": {
    "value": 100.0
   }
  },
  {
   "code": "poor_fit",
   "fields": {
    "times": 25.156761626563313,
    "channel": "B"
   }
  },
  {
   "code": "excluded",
   "fields": {
    "channels": [
     "M"
    ]
   }
  }
 ],
 "null_misfit": 247948.2251883231,
 "variance_reduction": 0.9397504133684219,
 "shifts": [],
 "channels": [
  {
   "channel": "A",
   "station": "A",
   "kind": "volumetric",
   "lat": 34.8,
   "lon": 137.5,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": -8.405219264474859e-08,
   "sigma": 1.0844026200058763e-09,
   "predicted": -5.797275271455286e-08,
   "common": 0.0
  },
  {
   "channel": "B",
   "station": "B",
   "kind": "volumetric",
   "lat": 34.8,
   "lon": 137.7,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": 4.6647998236350617e-07,
   "sigma": 1.1929196895643433e-09,
   "predicted": 3.5216560267050825e-07,
   "common": 0.0
  },
  {
   "channel": "C",
   "station": "C",
   "kind": "volumetric",
   "lat": 34.8,
   "lon": 137.9,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": 1.6287444966872652e-07,
   "sigma": 1.4518818927382715e-09,
   "predicted": 2.1501256766475052e-07,
   "common": 0.0
  },
  {
   "channel": "D",
   "station": "D",
   "kind": "volumetric",
   "lat": 35.1,
   "lon": 137.8,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": -6.883740140104464e-08,
   "sigma": 1.161236576018254e-09,
   "predicted": -6.909293686229726e-08,
   "common": 0.0
  },
  {
   "channel": "E",
   "station": "E",
   "kind": "volumetric",
   "lat": 35.0,
   "lon": 137.5,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": -2.7705754298486665e-07,
   "sigma": 1.0654685101425677e-09,
   "predicted": -2.2149056120789773e-07,
   "common": 0.0
  },
  {
   "channel": "F",
   "station": "F",
   "kind": "volumetric",
   "lat": 34.65,
   "lon": 137.6,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": -3.1783501455387304e-08,
   "sigma": 1.2661062981427423e-09,
   "predicted": -1.661745020641166e-08,
   "common": 0.0
  },
  {
   "channel": "G",
   "station": "G",
   "kind": "volumetric",
   "lat": 34.65,
   "lon": 138.0,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": -6.58813582260389e-08,
   "sigma": 1.0857594502945681e-09,
   "predicted": -6.114731997728331e-08,
   "common": 0.0
  },
  {
   "channel": "H",
   "station": "H",
   "kind": "volumetric",
   "lat": 34.95,
   "lon": 138.05,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": -3.251024953710599e-08,
   "sigma": 1.028307237879692e-09,
   "predicted": 9.67746076358926e-11,
   "common": 0.0
  }
 ],
 "offsets_sha256": null,
 "previous_run": null,
 "days_since_previous": null,
 "headline": "Mw 6.10 at 34.9°N, 137.7°E, 25 km deep: 30 x 20 km, 100 mm of slip",
 "warnings": [
  "The slip is at the edge of its range, 100 mm (fit.slip_mm).",
  "The residuals are 25.2 times the noise, and largest at B. Either the model is too simple or the noise is understated.",
  "Excluded or muted: M."
 ],
 "figures": [
  "fault.png",
  "residuals.png",
  "records.png"
 ],
 "candidates": [],
 "provenance": {
  "version": "0.1.0",
  "settings": {
   "name": "Released",
   "notice": "SYNTHETIC records",
   "timezone": "Asia/Tokyo",
   "language": "en",
   "plate": {
    "file": [],
    "model": "nankai",
    "slip_azimuth": 125.0,
    "max_gap_km": null
   },
   "search": {
    "lat": [
     34.7,
     35.0,
     0.1
    ],
    "lon": [
     137.6,
     137.9,
     0.1
    ],
    "magnitude": [
     5.8,
     6.2,
     0.2
    ],
    "lag_hours": null
   },
   "levels": {},
   "start": {
    "level": 2,
    "neighbours": 3,
    "radius_km": 30.0,
    "groups": []
   },
   "selection": {
    "ratio": 0.7,
    "window": [
     0.5,
     2.0
    ]
   },
   "incoming": {
    "folder": "incoming",
    "max_age_minutes": 60.0
   },
   "records": {
    "folder": "raw",
    "step_hours": 1.0,
    "lags_hours": [
     24.0
    ],
    "timezone": null,
    "unit": null,
    "missing": [],
    "barometers": {},
    "rain_gauges": {},
    "gauge_reach_km": 30.0,
    "rain_mm": 5.0,
    "rain_hours": 12.0,
    "step_sigmas": 8.0,
    "common_weather": true,
    "noise_rule": "jma"
   },
   "detector": {
    "false_alarms_per_year": 1.0,
    "lags_hours": [
     24.0
    ],
    "average": null,
    "history_days": null,
    "model_error": 0.25,
    "growth": 0.2,
    "end_after_cycles": 2
   },
   "fit": {
    "lat": null,
    "lon": null,
    "patch_km": [
     20.0,
     20.0
    ],
    "length_km": [
     10.0,
     40.0,
     10.0
    ],
    "width_km": [
     10.0,
     30.0,
     10.0
    ],
    "slip_mm": [
     1.0,
     100.0
    ],
    "tremor_radius_km": 10.0,
    "trend_days": null,
    "average_hours": null,
    "common_shift": "auto"
   },
   "invert": {
    "lat": null,
    "lon": null,
    "spacing": 0.3,
    "tolerance": 0.005,
    "checkerboard": null
   },
   "medium": {
    "rigidity_gpa": 30.0,
    "poisson": 0.25
   },
   "scaling": {
    "slope": 0.5,
    "intercept": -1.8,
    "width_to_length": 0.5
   },
   "daemon": {
    "minute": 5,
    "wait_minutes": 10.0,
    "catch_up_hours": 744,
    "stuck_minutes": 30.0
   },
   "health": {
    "dead_fraction": 0.3,
    "stale_minutes": 90.0,
    "digest_hour": null,
    "metrics_file": "www/slipwatch.prom"
   },
   "failover": {
    "role_file": null,
    "role_command": [],
    "lease_seconds": 60.0
   },
   "mail": {
    "to": [
     "duty@example.org"
    ],
    "by_verdict": {
     "slip": null,
     "unclear": null,
     "local": null
    },
    "admins": [],
    "from": "slipwatch@localhost",
    "smtp": null
   },
   "smtp": null
  },
  "inputs": {
   "monitor.yaml": "101361ad1958016be9cdcb998023a50ed674cab63f04355ee40d74955391b2ba",
   "channels.csv": "eb074f5465c250138a8620caefa5dbe9ed66fd91a8c29ed62c479a77fe55cace",
   "noise.csv": "3120533c8dbac151699332fe93d37dcac85f4c4c2f84e3c96dcfa4994be14060",
   "records": "4a2ce0a61db63fc73a5440113886e287ba2e33c27d3f90dc6d780c91d64148b8"
  },
  "channels": [
   {
    "name": "A",
    "station": "A",
    "kind": "volumetric",
    "lat": 34.8,
    "lon": 137.5,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "B",
    "station": "B",
    "kind": "volumetric",
    "lat": 34.8,
    "lon": 137.7,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "C",
    "station": "C",
    "kind": "volumetric",
    "lat": 34.8,
    "lon": 137.9,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "D",
    "station": "D",
    "kind": "volumetric",
    "lat": 35.1,
    "lon": 137.8,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "E",
    "station": "E",
    "kind": "volumetric",
    "lat": 35.0,
    "lon": 137.5,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "F",
    "station": "F",
    "kind": "volumetric",
    "lat": 34.65,
    "lon": 137.6,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "G",
    "station": "G",
    "kind": "volumetric",
    "lat": 34.65,
    "lon": 138.0,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "H",
    "station": "H",
    "kind": "volumetric",
    "lat": 34.95,
    "lon": 138.05,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "M",
    "station": "M",
    "kind": "volumetric",
    "lat": 34.6,
    "lon": 138.8,
    "azimuth": 0.0,
    "gain": 1.0
   }
  ]
 }
}' AS BLOB));
INSERT INTO "files" VALUES(2,'drawing.json',CAST('{"residuals": {"lat": [34.7, 34.8, 34.9, 35.0], "lon": [137.6, 137.7, 137.8, 137.9], "steps": [0.1, 0.1], "rms": [173.4419, 176.4186, 176.9525, 176.8739, 100.6324, 126.1135, 176.3732, 176.5505, 79.5398, 71.1439, 161.0337, 176.0693, 156.7883, 143.7511, 162.5607, 175.9616]}, "records": {"times": [1772578800.0, 1772582400.0, 1772586000.0, 1772589600.0, 1772593200.0, 1772596800.0, 1772600400.0, 1772604000.0, 1772607600.0, 1772611200.0, 1772614800.0, 1772618400.0, 1772622000.0, 1772625600.0, 1772629200.0, 1772632800.0, 1772636400.0, 1772640000.0, 1772643600.0, 1772647200.0, 1772650800.0, 1772654400.0, 1772658000.0, 1772661600.0, 1772665200.0, 1772668800.0, 1772672400.0, 1772676000.0, 1772679600.0, 1772683200.0, 1772686800.0, 1772690400.0, 1772694000.0, 1772697600.0, 1772701200.0, 1772704800.0, 1772708400.0, 1772712000.0, 1772715600.0, 1772719200.0, 1772722800.0, 1772726400.0, 1772730000.0, 1772733600.0, 1772737200.0, 1772740800.0, 1772744400.0, 1772748000.0, 1772751600.0, 1772755200.0, 1772758800.0, 1772762400.0, 1772766000.0, 1772769600.0, 1772773200.0, 1772776800.0, 1772780400.0, 1772784000.0, 1772787600.0, 1772791200.0, 1772794800.0, 1772798400.0, 1772802000.0, 1772805600.0, 1772809200.0, 1772812800.0, 1772816400.0, 1772820000.0, 1772823600.0, 1772827200.0, 1772830800.0, 1772834400.0, 1772838000.0, 1772841600.0, 1772845200.0, 1772848800.0, 1772852400.0, 1772856000.0, 1772859600.0, 1772863200.0, 1772866800.0, 1772870400.0, 1772874000.0, 1772877600.0, 1772881200.0, 1772884800.0, 1772888400.0, 1772892000.0, 1772895600.0, 1772899200.0, 1772902800.0, 1772906400.0, 1772910000.0, 1772913600.0, 1772917200.0, 1772920800.0, 1772924400.0, 1772928000.0, 1772931600.0, 1772935200.0, 1772938800.0, 1772942400.0, 1772946000.0, 1772949600.0, 1772953200.0, 1772956800.0, 1772960400.0, 1772964000.0, 1772967600.0, 1772971200.0, 1772974800.0, 1772978400.0, 1772982000.0, 1772985600.0, 1772989200.0, 1772992800.0, 1772996400.0, 1773000000.0, 1773003600.0, 1773007200.0, 1773010800.0, 1773014400.0, 1773018000.0, 1773021600.0, 1773025200.0, 1773028800.0, 1773032400.0, 1773036000.0, 1773039600.0, 1773043200.0, 1773046800.0, 1773050400.0, 1773054000.0, 1773057600.0, 1773061200.0, 1773064800.0, 1773068400.0, 1773072000.0, 1773075600.0, 1773079200.0, 1773082800.0, 1773086400.0, 1773090000.0, 1773093600.0, 1773097200.0, 1773100800.0, 1773104400.0, 1773108000.0, 1773111600.0, 1773115200.0, 1773118800.0, 1773122400.0, 1773126000.0, 1773129600.0, 1773133200.0, 1773136800.0, 1773140400.0, 1773144000.0, 1773147600.0, 1773151200.0, 1773154800.0, 1773158400.0, 1773162000.0, 1773165600.0, 1773169200.0, 1773172800.0, 1773176400.0, 1773180000.0, 1773183600.0, 1773187200.0, 1773190800.0, 1773194400.0, 1773198000.0, 1773201600.0, 1773205200.0, 1773208800.0, 1773212400.0, 1773216000.0, 1773219600.0, 1773223200.0, 1773226800.0, 1773230400.0, 1773234000.0, 1773237600.0, 1773241200.0, 1773244800.0, 1773248400.0, 1773252000.0, 1773255600.0, 1773259200.0, 1773262800.0, 1773266400.0, 1773270000.0, 1773273600.0, 1773277200.0, 1773280800.0, 1773284400.0, 1773288000.0, 1773291600.0, 1773295200.0, 1773298800.0, 1773302400.0, 1773306000.0, 1773309600.0, 1773313200.0, 1773316800.0, 1773320400.0, 1773324000.0, 1773327600.0, 1773331200.0, 1773334800.0, 1773338400.0, 1773342000.0, 1773345600.0, 1773349200.0, 1773352800.0, 1773356400.0, 1773360000.0, 1773363600.0, 1773367200.0, 1773370800.0, 1773374400.0, 1773378000.0, 1773381600.0, 1773385200.0, 1773388800.0, 1773392400.0, 1773396000.0, 1773399600.0, 1773403200.0, 1773406800.0, 1773410400.0, 1773414000.0, 1773417600.0, 1773421200.0, 1773424800.0, 1773428400.0, 1773432000.0, 1773435600.0, 1773439200.0, 1773442800.0, 1773446400.0, 1773450000.0, 1773453600.0, 1773457200.0, 1773460800.0, 1773464400.0, 1773468000.0, 1773471600.0, 1773475200.0, 1773478800.0, 1773482400.0, 1773486000.0, 1773489600.0, 1773493200.0, 1773496800.0, 1773500400.0, 1773504000.0, 1773507600.0, 1773511200.0, 1773514800.0, 1773518400.0, 1773522000.0, 1773525600.0, 1773529200.0, 1773532800.0, 1773536400.0, 1773540000.0, 1773543600.0, 1773547200.0, 1773550800.0, 1773554400.0, 1773558000.0, 1773561600.0, 1773565200.0, 1773568800.0, 1773572400.0, 1773576000.0, 1773579600.0, 1773583200.0, 1773586800.0, 1773590400.0, 1773594000.0, 1773597600.0, 1773601200.0, 1773604800.0, 1773608400.0, 1773612000.0, 1773615600.0, 1773619200.0, 1773622800.0, 1773626400.0, 1773630000.0, 1773633600.0, 1773637200.0, 1773640800.0, 1773644400.0, 1773648000.0, 1773651600.0, 1773655200.0, 1773658800.0, 1773662400.0, 1773666000.0, 1773669600.0, 1773673200.0, 1773676800.0, 1773680400.0, 1773684000.0, 1773687600.0, 1773691200.0, 1773694800.0, 1773698400.0, 1773702000.0, 1773705600.0, 1773709200.0, 1773712800.0, 1773716400.0, 1773720000.0, 1773723600.0, 1773727200.0, 1773730800.0, 1773734400.0, 1773738000.0, 1773741600.0, 1773745200.0, 1773748800.0, 1773752400.0, 1773756000.0, 1773759600.0, 1773763200.0, 1773766800.0, 1773770400.0, 1773774000.0, 1773777600.0, 1773781200.0, 1773784800.0, 1773788400.0, 1773792000.0, 1773795600.0, 1773799200.0, 1773802800.0, 1773806400.0, 1773810000.0, 1773813600.0, 1773817200.0], "series": {"A": [null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, -6.752e-09, -6.991e-09, -7.065e-09, -7.049e-09, -6.419e-09, -5.856e-09, -6.854e-09, -6.617e-09, -6.254e-09, -6.083e-09, -6.319e-09, -5.475e-09, -5.253e-09, -5.246e-09, -5.734e-09, -6.393e-09, -5.903e-09, -6.952e-09, -6.143e-09, -6.091e-09, -6.021e-09, -5.366e-09, -4.561e-09, -4.534e-09, -4.496e-09, -4.495e-09, -3.921e-09, -4.261e-09, -3.802e-09, -4.434e-09, -4.553e-09, -5.164e-09, -3.971e-09, -3.777e-09, -4.487e-09, -4.599e-09, -3.505e-09, -3.29e-09, -3.635e-09, -3.728e-09, -3.765e-09, -3.456e-09, -4.217e-09, -4.469e-09, -4.433e-09, -4.425e-09, -5.063e-09, -4.956e-09, -5.029e-09, -5.256e-09, -5.209e-09, -6.365e-09, -5.1e-09, -5.206e-09, -4.989e-09, -6.068e-09, -5.961e-09, -7.28e-09, -7.134e-09, -6.918e-09, -6.018e-09, -6.101e-09, -6.732e-09, -6.883e-09, -7.04e-09, -7.407e-09, -7.408e-09, -6.578e-09, -7.254e-09, -7.97e-09, -7.453e-09, -7.218e-09, -7.384e-09, -7.504e-09, -7.149e-09, -6.591e-09, -6.305e-09, -6.681e-09, -7.13e-09, -7.075e-09, -6.544e-09, -6.858e-09, -6.428e-09, -6.654e-09, -7.212e-09, -7.062e-09, -7.858e-09, -7.861e-09, -7.45e-09, -7.427e-09, -7.419e-09, -6.866e-09, -6.915e-09, -7.005e-09, -7.069e-09, -7.423e-09, -7.115e-09, -6.89e-09, -7.026e-09, -7.591e-09, -7.645e-09, -7.663e-09, -7.24e-09, -7.294e-09, -7.147e-09, -7.022e-09, -6.138e-09, -5.106e-09, -5.718e-09, -5.65e-09, -6.866e-09, -7.529e-09, -7.708e-09, -7.186e-09, -7.068e-09, -7.077e-09, -7.546e-09, -7.213e-09, -7.117e-09, -7.39e-09, -7.244e-09, -5.956e-09, -6.315e-09, -6.703e-09, -6.698e-09, -5.983e-09, -5.36e-09, -5.443e-09, -5.347e-09, -5.385e-09, -6.462e-09, -6.476e-09, -6.908e-09, -7.634e-09, -8.125e-09, -8.358e-09, -8.719e-09, -7.999e-09, -8.005e-09, -8.053e-09, -7.868e-09, -8.279e-09, -7.314e-09, -6.794e-09, -6.754e-09, -6.955e-09, -6.593e-09, -5.761e-09, -6.048e-09, -4.943e-09, -5.338e-09, -5.536e-09, -5.642e-09, -5.66e-09, -6.093e-09, -6.642e-09, -5.899e-09, -6.048e-09, -5.676e-09, -5.47e-09, -5.922e-09, -6.125e-09, -5.781e-09, -5.995e-09, -5.984e-09, -6.064e-09, -6.257e-09, -5.98e-09, -5.656e-09, -5.384e-09, -4.952e-09, -4.445e-09, -4.742e-09, -5.327e-09, -4.29e-09, -4.037e-09, -4.577e-09, -5.125e-09, -5.398e-09, -5.109e-09, -6.058e-09, -6.329e-09, -7.397e-09, -7.638e-09, -7.533e-09, -7.667e-09, -7.14e-09, -7.66e-09, -7.546e-09, -8.121e-09, -7.915e-09, -7.447e-09, -7.367e-09, -8.74e-09, -8.549e-09, -8.074e-09, -8.291e-09, -8.283e-09, -8.443e-09, -8.474e-09, -8.984e-09, -8.787e-09, -9.9e-09, -9.143e-09, -8.621e-09, -8.729e-09, -9.85e-09, -1.027e-08, -9.857e-09, -9.505e-09, -8.802e-09, -8.551e-09, -7.766e-09, -7.373e-09, -7.4e-09, -7.072e-09, -6.787e-09, -6.341e-09, -5.927e-09, -5.228e-09, -6.024e-09, -5.694e-09, -5.834e-09, -6.044e-09, -5.634e-09, -4.715e-09, -5.004e-09, -4.715e-09, -5.154e-09, -5.914e-09, -5.488e-09, -4.067e-09, -4.043e-09, -4.207e-09, -4.052e-09, -4.775e-09, -5.177e-09, -4.666e-09, -4.258e-09, -4.069e-09, -4.307e-09, -4.675e-09, -4.068e-09, -3.572e-09, -3.866e-09, -3.333e-09, -3.466e-09, -2.969e-09, -1.75e-09, -1.72e-09, -1.894e-09, -1.886e-09, -2.103e-09, -1.638e-09, -1.086e-09, -7.381e-10, -4.885e-10, -1.031e-09, -2.639e-10, 3.12e-10, 4.928e-10, 4.72e-10, -4.602e-10, -1.179e-11, null, null, -4.399e-08, -5.884e-08, -8.436e-08, -1.09e-07, -1.347e-07, null], "B": [null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, -1.033e-08, -1.038e-08, -1.099e-08, -1.093e-08, -1.088e-08, -1.061e-08, -1.018e-08, -9.587e-09, -8.422e-09, -8.198e-09, -7.032e-09, -6.042e-09, -5.143e-09, -4.454e-09, -4.088e-09, -3.958e-09, -3.774e-09, -3.339e-09, -3.446e-09, -3.376e-09, -3.509e-09, -3.232e-09, -3.944e-09, -4.353e-09, -3.467e-09, -3.612e-09, -3.704e-09, -3.548e-09, -3.437e-09, -3.652e-09, -2.873e-09, -3.679e-09, -4.455e-09, -5.198e-09, -5.809e-09, -4.591e-09, -5.044e-09, -5.07e-09, -5.174e-09, -3.966e-09, -4.559e-09, -3.966e-09, -4.691e-09, -4.032e-09, -3.177e-09, -3.016e-09, -3.344e-09, -3.861e-09, -3.491e-09, -2.946e-09, -2.942e-09, -2.186e-09, -2.47e-09, -2.077e-09, -2.18e-09, -2.855e-09, -3.388e-09, -2.478e-09, -2.24e-09, -1.884e-09, -1.318e-09, -1.548e-09, -7.749e-10, -2.987e-10, 3.767e-10, 2.444e-10, -1.007e-10, -5.717e-11, 9.822e-10, 8.25e-10, 7.758e-10, -1.65e-10, 9.269e-11, 2.167e-10, -3.961e-10, -5.41e-10, -5.057e-10, -6.715e-10, -5.172e-10, -9.273e-10, -1.203e-09, -6.628e-10, -5.344e-10, -5.351e-10, -4.677e-10, -6.22e-10, -1.277e-09, -1.507e-09, -9.913e-10, -1.827e-09, -1.526e-09, -1.707e-09, -2.282e-09, -1.865e-09, -1.564e-09, -8.859e-10, -1.115e-09, -5.339e-10, -8.38e-10, -1.129e-09, -1.015e-09, -8.004e-10, -1.188e-09, -2.079e-09, -1.375e-09, -7.833e-10, -1.208e-09, -1.647e-09, -2.291e-09, -2.426e-09, -1.835e-09, -1.303e-09, -8.224e-10, -8.998e-10, -4.545e-10, -6.131e-10, 1.986e-10, 2.624e-10, 3.738e-10, 8.446e-10, 2.924e-10, -6.363e-10, -2.285e-10, -8.885e-10, -1.631e-09, -1.071e-09, -1.115e-09, -4.672e-10, 2.715e-10, 1.993e-10, -1.85e-10, -6.818e-10, -1.093e-09, -1.118e-09, -1.451e-09, -4.721e-10, -3.606e-10, 2.945e-10, 1.187e-09, 1.995e-09, 1.091e-09, 5.47e-10, 2.465e-10, 1.955e-10, 3.348e-11, 5.738e-10, 1.022e-09, 7.521e-11, -3.758e-10, -7.403e-10, -1.221e-09, -1.213e-09, -1.405e-09, -4.872e-10, -7.552e-10, -7.118e-10, -2.696e-10, -1.146e-09, -9.547e-10, -1.894e-09, -1.749e-09, -1.598e-09, -1.923e-09, -1.912e-09, -2.068e-09, -2.605e-09, -2.546e-09, -3.103e-09, -3.298e-09, -3.298e-09, -3.781e-09, -3.833e-09, -2.256e-09, -2.567e-09, -3.186e-09, -3.33e-09, -3.007e-09, -3.111e-09, -3.328e-09, -2.944e-09, -2.552e-09, -2.155e-09, -2.464e-09, -2.984e-09, -2.913e-09, -2.439e-09, -2.347e-09, -2.623e-09, -2.966e-09, -3.892e-09, -3.424e-09, -3.685e-09, -3.775e-09, -3.191e-09, -3.105e-09, -3.889e-09, -3.726e-09, -3.823e-09, -3.101e-09, -4.192e-09, -4.623e-09, -5.609e-09, -6.043e-09, -7.005e-09, -6.372e-09, -6.428e-09, -6.068e-09, -5.996e-09, -6.718e-09, -6.032e-09, -6.429e-09, -5.795e-09, -6.226e-09, -6.132e-09, -5.738e-09, -5.971e-09, -6.062e-09, -6.31e-09, -6.986e-09, -6.945e-09, -6.047e-09, -6.072e-09, -6.725e-09, -6.941e-09, -6.967e-09, -6.449e-09, -6.51e-09, -6.543e-09, -5.423e-09, -5.114e-09, -4.789e-09, -4.84e-09, -4.171e-09, -3.291e-09, -2.999e-09, -2.584e-09, -1.434e-09, -9.478e-10, -3.442e-10, -4.57e-10, -7.188e-10, -1.444e-09, -1.521e-09, -1.512e-09, -1.07e-09, -6.551e-10, -6.498e-10, -7.214e-11, -2.703e-10, -5.023e-10, -6.119e-10, -8.13e-10, -5.874e-10, -3.953e-10, -8.939e-10, -7.561e-10, 2.195e-11, -7.245e-11, -5.318e-11, 1.175e-09, 5.182e-10, 3.827e-10, -1.338e-10, -2.488e-10, null, null, 2.444e-07, 3.259e-07, 4.665e-07, 6.07e-07, 7.472e-07, null], "C": [null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, -1.731e-09, -7.638e-10, -8.28e-10, -1.715e-09, -1.831e-09, -9.94e-10, 7.081e-11, 8.381e-10, 1.389e-09, 1.317e-09, 8.215e-10, 3.082e-10, 7.824e-10, 1.848e-09, 2.303e-09, 3.143e-09, 2.764e-09, 2.165e-09, 8.457e-10, 8.981e-10, 3.119e-10, -7.193e-10, -3.908e-10, -1.287e-09, -1.221e-09, -2.162e-09, -2.362e-09, -2.186e-09, -2.122e-09, -2.175e-09, -2.866e-09, -2.622e-09, -2.77e-09, -2.528e-09, -3.012e-09, -3.431e-09, -2.886e-09, -2.968e-09, -2.363e-09, -2.253e-09, -3.023e-09, -3.059e-09, -3.06e-09, -3.645e-09, -4.148e-09, -3.806e-09, -3.446e-09, -3.576e-09, -5.377e-09, -5.404e-09, -5.109e-09, -4.853e-09, -4.512e-09, -5.081e-09, -5.076e-09, -5.329e-09, -4.473e-09, -4.139e-09, -3.446e-09, -3.007e-09, -2.317e-09, -1.86e-09, -2.508e-09, -3.035e-09, -4.017e-09, -4.144e-09, -3.619e-09, -3.566e-09, -3.126e-09, -3.838e-09, -3.731e-09, -3.715e-09, -4.176e-09, -3.78e-09, -4.381e-09, -4.735e-09, -4.91e-09, -4.297e-09, -3.917e-09, -4.11e-09, -3.817e-09, -2.868e-09, -2.073e-09, -2.429e-09, -2.214e-09, -2.295e-09, -1.639e-09, -1.729e-09, -2.458e-09, -2.929e-09, -2.455e-09, -2.86e-09, -2.78e-09, -2.85e-09, -3.194e-09, -3.322e-09, -3.866e-09, -3.755e-09, -4.662e-09, -5.257e-09, -5.318e-09, -4.738e-09, -4.826e-09, -5.013e-09, -3.829e-09, -2.796e-09, -3.314e-09, -2.868e-09, -3.632e-09, -4.067e-09, -4.141e-09, -3.734e-09, -3.949e-09, -4.001e-09, -3.708e-09, -3.396e-09, -3.393e-09, -3.324e-09, -2.403e-09, -1.938e-09, -1.6e-09, -2.065e-09, -1.935e-09, -1.51e-09, -2.093e-09, -1.885e-09, -1.895e-09, -1.436e-09, -1.921e-09, -2.052e-09, -2.214e-09, -1.683e-09, -2.034e-09, -2.94e-09, -2.28e-09, -2.749e-09, -3.263e-09, -3.444e-09, -2.915e-09, -2.893e-09, -3.192e-09, -3.017e-09, -2.659e-09, -2.906e-09, -2.461e-09, -2.404e-09, -1.842e-09, -1.487e-09, -2.646e-09, -2.427e-09, -2.935e-09, -3.176e-09, -3.157e-09, -4.077e-09, -4.125e-09, -4.781e-09, -4.42e-09, -4.917e-09, -5.248e-09, -5.01e-09, -4.62e-09, -4.106e-09, -3.395e-09, -3.003e-09, -3.042e-09, -3.111e-09, -3.095e-09, -2.57e-09, -2.055e-09, -2.326e-09, -2.088e-09, -2.043e-09, -2.395e-09, -3.147e-09, -3.504e-09, -3.371e-09, -3.856e-09, -4.565e-09, -4.402e-09, -4.461e-09, -5.433e-09, -5.303e-09, -5.852e-09, -6.47e-09, -5.862e-09, -6.143e-09, -6.519e-09, -6.299e-09, -4.888e-09, -5.191e-09, -4.501e-09, -4.404e-09, -4.343e-09, -5.345e-09, -5.51e-09, -4.744e-09, -4.557e-09, -4.161e-09, -4.271e-09, -4.796e-09, -4.944e-09, -5.417e-09, -5.014e-09, -4.631e-09, -5.357e-09, -5.181e-09, -4.091e-09, -3.78e-09, -4.158e-09, -3.938e-09, -4.036e-09, -4.059e-09, -4.314e-09, -4.097e-09, -3.893e-09, -4.078e-09, -4.209e-09, -2.709e-09, -2.483e-09, -2.336e-09, -1.974e-09, -1.702e-09, -2.126e-09, -2.049e-09, -1.778e-09, -6.214e-10, -6.843e-10, 1.309e-10, 1.253e-10, -9.431e-11, -1.163e-10, -7.299e-10, -1.133e-09, -1.031e-09, -5.354e-10, -1.257e-09, -2.103e-09, -1.476e-09, -1.561e-09, -1.836e-09, -1.481e-09, -2.389e-09, -1.962e-09, -2.711e-09, -2.447e-09, -2.479e-09, -2.115e-09, -1.755e-09, -1.701e-09, -1.351e-09, -1.006e-09, -7.668e-10, -8.366e-10, -9.171e-10, -7.054e-10, -9.652e-11, -3.893e-10, -8.751e-11, 3.027e-10, 1.735e-10, 2.172e-10, 4.322e-10, -1.691e-10, -2.63e-10, null, null, 8.405e-08, 1.133e-07, 1.627e-07, 2.126e-07, 2.626e-07, null], "D": [null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, -3.696e-09, -3.758e-09, -3.955e-09, -4.129e-09, -4.327e-09, -3.916e-09, -3.187e-09, -2.859e-09, -2.873e-09, -2.777e-09, -2.213e-09, -1.717e-09, -1.406e-09, -1.983e-09, -2.429e-09, -1.606e-09, -2.355e-09, -1.82e-09, -1.268e-09, -1.005e-09, -1.072e-09, -1.035e-09, -8.691e-10, -6.322e-10, -1.168e-09, -2.186e-09, -2.561e-09, -2.459e-09, -2.243e-09, -1.883e-09, -1.454e-09, -1.452e-09, -1.59e-09, -2.291e-09, -2.283e-09, -2.491e-09, -1.832e-09, -1.419e-09, -4.573e-10, -1.386e-10, 6.234e-11, -7.196e-10, -6.516e-10, 1.856e-10, -6.1e-10, -2.647e-10, -2.225e-10, 2.706e-10, 7.413e-10, 3.251e-10, -2.748e-10, -4.372e-10, -1.026e-09, -1.796e-09, -1.906e-09, -2.031e-09, -2.573e-09, -3.356e-09, -2.619e-09, -2.804e-09, -2.84e-09, -2.149e-09, -2.731e-09, -2.671e-09, -2.037e-09, -3.091e-09, -3.494e-09, -3.719e-09, -4.356e-09, -4.221e-09, -3.25e-09, -3.79e-09, -4.331e-09, -4.73e-09, -4.082e-09, -4.575e-09, -4.382e-09, -3.574e-09, -3.918e-09, -2.797e-09, -3.114e-09, -2.597e-09, -2.584e-09, -2.409e-09, -1.894e-09, -2.548e-09, -3.163e-09, -3.618e-09, -3.782e-09, -3.423e-09, -4.219e-09, -4.955e-09, -4.527e-09, -4.046e-09, -3.139e-09, -3.138e-09, -2.273e-09, -1.828e-09, -2.319e-09, -3.056e-09, -3.234e-09, -2.034e-09, -1.93e-09, -2.997e-09, -2.521e-09, -1.907e-09, -1.665e-09, -1.611e-09, -8.581e-10, -2.209e-10, 8.907e-11, 6.884e-11, -4.741e-10, -6.287e-10, -1.866e-10, 5.917e-11, -8.825e-10, -7.015e-10, -9.924e-10, -6.58e-10, -7.398e-10, 9.034e-11, 7.243e-10, 2.48e-10, 5.009e-11, -5.701e-10, -9.043e-10, -1.044e-09, -1.084e-09, -1.025e-09, -8.661e-10, -6.033e-10, -1.733e-09, -2.056e-09, -1.871e-09, -1.978e-09, -2.075e-09, -1.465e-09, -1.653e-09, -1.949e-09, -2.56e-09, -2.584e-09, -1.814e-09, -2.54e-09, -2.397e-09, -2.839e-09, -3.056e-09, -2.147e-09, -1.421e-09, -1.286e-09, -1.65e-09, -1.623e-09, -9.182e-10, -1.444e-09, -1.193e-09, -1.452e-09, -1.205e-09, -1.846e-09, -1.373e-09, -1.683e-09, -1.975e-09, -2.345e-09, -2.701e-09, -2.959e-09, -3.038e-09, -2.449e-09, -1.895e-09, -2.265e-09, -2.654e-09, -3.529e-09, -2.882e-09, -2.814e-09, -2.629e-09, -2.329e-09, -2.817e-09, -2.805e-09, -3.51e-09, -3.342e-09, -3.098e-09, -4.26e-09, -4.207e-09, -3.928e-09, -3.918e-09, -3.88e-09, -4.014e-09, -4.126e-09, -4.33e-09, -3.749e-09, -3.707e-09, -3.917e-09, -3.677e-09, -4.67e-09, -3.622e-09, -3.373e-09, -3.421e-09, -3.165e-09, -4.104e-09, -4.632e-09, -5.346e-09, -5.052e-09, -4.861e-09, -5.584e-09, -4.825e-09, -4.075e-09, -3.219e-09, -3.245e-09, -3.744e-09, -3.315e-09, -3.86e-09, -4.19e-09, -4.217e-09, -3.759e-09, -3.428e-09, -3.132e-09, -3.166e-09, -3.52e-09, -3.423e-09, -2.207e-09, -3.558e-09, -3.474e-09, -3.956e-09, -4.214e-09, -4.264e-09, -4.023e-09, -3.116e-09, -3.157e-09, -1.946e-09, -1.662e-09, -1.971e-09, -1.741e-09, -1.951e-09, -1.097e-09, -8.927e-10, -7.639e-10, 5.699e-11, -3.59e-10, 7.051e-11, 3.419e-10, -2.353e-10, 5.816e-11, -9.543e-10, -1.151e-09, -4.154e-10, -8.428e-10, -9.353e-10, -1.302e-09, -1.155e-09, -1.614e-09, -1.999e-09, -1.628e-09, -6.057e-10, -8.168e-10, -5.322e-10, -1.82e-11, -1.477e-10, 9.185e-11, -4.06e-10, 2.337e-10, 3.749e-10, 8.229e-11, -2.679e-10, 1.17e-10, -1.545e-10, 3.743e-11, null, null, -3.583e-08, -4.835e-08, -6.872e-08, -8.945e-08, -1.1e-07, null], "E": [null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, 2.7e-09, 2.645e-09, 2.965e-09, 2.782e-09, 3.029e-09, 3.137e-09, 2.622e-09, 1.979e-09, 2.883e-09, 2.306e-09, 2.524e-09, 2.225e-09, 2.709e-09, 2.884e-09, 3.955e-09, 3.72e-09, 3.668e-09, 3.886e-09, 4.668e-09, 4.821e-09, 4.755e-09, 5.079e-09, 4.197e-09, 4.501e-09, 4.686e-09, 4.63e-09, 5.339e-09, 5.233e-09, 5.552e-09, 4.537e-09, 4.815e-09, 4.889e-09, 5.736e-09, 5.72e-09, 6.504e-09, 7.958e-09, 7.565e-09, 8.029e-09, 7.863e-09, 7.278e-09, 7.578e-09, 7.462e-09, 7.527e-09, 7.174e-09, 7.01e-09, 7.139e-09, 6.764e-09, 6.877e-09, 6.962e-09, 6.61e-09, 6.723e-09, 6.717e-09, 6.721e-09, 6.569e-09, 6.986e-09, 6.078e-09, 5.833e-09, 6.432e-09, 6.847e-09, 7.257e-09, 6.647e-09, 6.417e-09, 6.774e-09, 7.63e-09, 6.587e-09, 6.942e-09, 6.187e-09, 5.913e-09, 5.914e-09, 5.787e-09, 5.535e-09, 4.657e-09, 3.483e-09, 3.564e-09, 2.899e-09, 2.599e-09, 2.589e-09, 2.402e-09, 1.868e-09, 1.8e-09, 1.993e-09, 2.131e-09, 1.095e-09, 1.264e-09, 1.322e-09, 1.361e-09, 9.868e-10, 1.313e-09, 6.518e-10, 5.119e-10, 3.903e-10, 2.751e-10, 1.498e-10, 4.999e-10, 6.172e-10, 9.994e-10, 9.237e-10, 4.122e-11, 7.451e-10, 1.428e-09, 1.094e-09, 7.563e-10, 9.333e-10, 6.374e-10, 4.741e-10, 8.443e-10, 1.845e-09, 2.067e-09, 1.601e-09, 1.84e-09, 1.182e-09, 1.732e-09, 2.096e-09, 2.975e-09, 2.163e-09, 2.145e-09, 2.901e-09, 3.117e-09, 2.39e-09, 2.432e-09, 2.886e-09, 3.136e-09, 3.376e-09, 2.998e-09, 2.8e-09, 1.985e-09, 1.566e-09, 1.953e-09, 1.757e-09, 1.587e-09, 1.35e-09, 1.046e-09, 1.566e-09, 1.997e-09, 2.13e-09, 2.06e-09, 1.991e-09, 1.531e-09, 1.485e-09, 7.491e-10, 1.909e-09, 2.047e-09, 2.753e-09, 2.73e-09, 3.1e-09, 2.785e-09, 3.404e-09, 3.261e-09, 3.444e-09, 3.537e-09, 3.722e-09, 4.587e-09, 4.329e-09, 4.556e-09, 4.083e-09, 4.023e-09, 3.681e-09, 3.463e-09, 3.17e-09, 3.001e-09, 2.456e-09, 2.832e-09, 3.024e-09, 3.516e-09, 3.583e-09, 4.203e-09, 3.962e-09, 4.266e-09, 3.941e-09, 4.327e-09, 4.142e-09, 4.09e-09, 4.258e-09, 4.528e-09, 3.781e-09, 4.205e-09, 3.91e-09, 3.917e-09, 3.555e-09, 3.443e-09, 3.785e-09, 4.072e-09, 4.085e-09, 4.297e-09, 4.69e-09, 4.653e-09, 4.687e-09, 4.397e-09, 5.085e-09, 4.949e-09, 5.484e-09, 5.988e-09, 6.451e-09, 5.921e-09, 5.42e-09, 6.161e-09, 6.443e-09, 5.649e-09, 6.053e-09, 7.034e-09, 6.383e-09, 6.716e-09, 6.156e-09, 6.527e-09, 6.541e-09, 6.497e-09, 7.785e-09, 7.783e-09, 7.969e-09, 8.031e-09, 7.763e-09, 6.865e-09, 6.439e-09, 6.287e-09, 6.307e-09, 5.901e-09, 6.186e-09, 5.557e-09, 4.637e-09, 5.547e-09, 4.302e-09, 4.096e-09, 4.307e-09, 4.206e-09, 3.576e-09, 3.22e-09, 3.953e-09, 3.398e-09, 4.672e-09, 4.083e-09, 4.127e-09, 3.691e-09, 4.958e-09, 5.317e-09, 4.56e-09, 3.986e-09, 4.292e-09, 4.177e-09, 4.137e-09, 3.57e-09, 3.476e-09, 3.065e-09, 3.151e-09, 2.557e-09, 1.604e-09, 1.396e-09, 1.919e-09, 1.943e-09, 1.541e-09, 1.803e-09, 1.341e-09, 2.75e-10, -1.695e-10, 4.243e-10, 1.258e-09, 4.19e-10, -2.133e-10, 5.432e-10, 7.767e-10, 9.828e-10, 4.634e-10, 3.243e-10, -1.292e-10, -1.95e-10, null, null, -1.449e-07, -1.932e-07, -2.769e-07, -3.611e-07, -4.459e-07, null], "F": [null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, -8.325e-12, -1.988e-10, 1.64e-10, -8.708e-10, -1.759e-09, -2.575e-09, -2.409e-09, -2.362e-09, -2.44e-09, -2.153e-09, -1.019e-09, -1.069e-09, -1.442e-09, -1.27e-09, -1.265e-09, -8.134e-10, -5.858e-10, -2.508e-10, -5.858e-10, -3.828e-10, -1.519e-10, 2.809e-10, 1.793e-10, -9.385e-11, -1.742e-10, -1.047e-10, -9.752e-10, -6.6e-10, -1.134e-09, -1.184e-09, -1.005e-09, -1.986e-10, -5.608e-10, -3.825e-10, 4.577e-11, -2.78e-10, -1.077e-09, -6.872e-10, -1.544e-09, -2.964e-09, -3.344e-09, -2.667e-09, -2.806e-09, -2.736e-09, -2.939e-09, -2.107e-09, -1.35e-09, -1.186e-09, -1.668e-09, -1.543e-09, -2.431e-09, -2.941e-09, -3.578e-09, -3.943e-09, -3.428e-09, -2.821e-09, -2.099e-09, -1.832e-09, -1.484e-09, -1.831e-09, -1.975e-09, -1.351e-09, -9.125e-10, -5.165e-10, -4.117e-10, -1.523e-09, -1.543e-09, -1.442e-09, -2.179e-09, -3.011e-09, -2.205e-09, -2.744e-09, -3.061e-09, -3.836e-09, -4e-09, -3.189e-09, -3.635e-09, -3.061e-09, -3.97e-09, -4.342e-09, -5.142e-09, -5.722e-09, -4.832e-09, -4.431e-09, -4.305e-09, -4.069e-09, -4.467e-09, -3.853e-09, -2.791e-09, -3.327e-09, -3.477e-09, -2.825e-09, -3.531e-09, -2.547e-09, -3.127e-09, -3.538e-09, -2.438e-09, -2.493e-09, -2.434e-09, -2.392e-09, -3.099e-09, -3.575e-09, -4.126e-09, -4.738e-09, -4.489e-09, -4.949e-09, -5.982e-09, -6.649e-09, -6.824e-09, -7.002e-09, -7.098e-09, -6.253e-09, -5.721e-09, -5.155e-09, -5.285e-09, -5.407e-09, -4.89e-09, -5.185e-09, -4.447e-09, -5.543e-09, -5.293e-09, -5.293e-09, -5.463e-09, -4.924e-09, -5.103e-09, -5.022e-09, -3.99e-09, -4.4e-09, -4.937e-09, -4.982e-09, -4.916e-09, -4.42e-09, -4.981e-09, -4.794e-09, -4.862e-09, -5.1e-09, -5.043e-09, -5.632e-09, -5.696e-09, -5.242e-09, -4.646e-09, -5.168e-09, -4.964e-09, -4.003e-09, -3.73e-09, -4.291e-09, -4.9e-09, -4.88e-09, -4.86e-09, -4.77e-09, -4.722e-09, -4.816e-09, -5.137e-09, -4.568e-09, -4.493e-09, -4.393e-09, -4.555e-09, -3.867e-09, -3.925e-09, -5.034e-09, -4.22e-09, -5.533e-09, -5.521e-09, -5.311e-09, -4.696e-09, -5.541e-09, -5.395e-09, -5.412e-09, -5.754e-09, -6.014e-09, -6.707e-09, -6.163e-09, -7.021e-09, -6.116e-09, -5.769e-09, -5.179e-09, -4.531e-09, -4.302e-09, -3.665e-09, -3.401e-09, -3.695e-09, -3.836e-09, -3.616e-09, -3.532e-09, -2.804e-09, -2.278e-09, -1.312e-09, -9.471e-10, -1.292e-09, -2.02e-09, -2.08e-09, -2.317e-09, -2.173e-09, -7.538e-10, -6.837e-10, -2.015e-10, -5.53e-10, -1.578e-09, -1.694e-09, -1.789e-09, -1.428e-09, -2.769e-09, -2.271e-09, -2.41e-09, -2.483e-09, -1.806e-09, -2.595e-09, -3.457e-09, -3.905e-09, -3.96e-09, -2.651e-09, -2.399e-09, -1.009e-09, -7.669e-10, -3.401e-10, 3.143e-10, 1.785e-10, 7.322e-10, 8.688e-10, 1.86e-09, 2.158e-09, 1.811e-09, 1.777e-09, 2.047e-09, 2.037e-09, 9.884e-10, 9.516e-10, 1.719e-10, -2.775e-11, -4.981e-11, -1.103e-10, -4.3e-10, -3.351e-10, -5.868e-11, -3.32e-10, -4.751e-10, -5.932e-10, -2.754e-10, -2.926e-10, 9.699e-11, -2.66e-10, 4.547e-11, -1.608e-10, 2.012e-10, -2.058e-10, 6.686e-11, -2.671e-11, -3.107e-10, -4.829e-10, -7.156e-10, -6.622e-10, -4.727e-10, -1.137e-10, -1.77e-10, 2.744e-11, -2.194e-10, -2.434e-10, 2.248e-10, -4.083e-11, 8.438e-10, 7.146e-11, -1.57e-10, 1.719e-10, -1.493e-11, null, null, -1.685e-08, -2.24e-08, -3.169e-08, -4.126e-08, -5.104e-08, null], "G": [null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, -9.219e-10, -8.938e-10, -5.507e-10, -6.992e-10, 3.406e-10, 1.429e-10, -1.011e-09, -1.219e-09, -1.263e-09, -6.1e-10, -1.261e-10, -9.882e-10, -9.883e-10, -6.32e-10, -9.316e-10, -7.011e-10, -2.547e-10, -4.052e-10, 3.368e-10, 3.618e-10, 4.62e-10, 8.347e-10, 1.484e-09, 1.82e-09, 1.534e-09, 2.674e-09, 2.742e-09, 3.334e-09, 2.83e-09, 3.506e-09, 3.633e-09, 3.296e-09, 4.001e-09, 3.771e-09, 3.746e-09, 3.961e-09, 3.039e-09, 2.783e-09, 3.178e-09, 3.304e-09, 3.236e-09, 4.355e-09, 3.649e-09, 3.914e-09, 3.247e-09, 3.854e-09, 3.049e-09, 3.247e-09, 2.869e-09, 3.288e-09, 3.51e-09, 3.739e-09, 3.473e-09, 3.001e-09, 2.908e-09, 3.48e-09, 4.615e-09, 4.324e-09, 3.633e-09, 3.571e-09, 3.857e-09, 3.995e-09, 3.676e-09, 3.283e-09, 2.894e-09, 3.597e-09, 2.987e-09, 2.964e-09, 2.73e-09, 3.585e-09, 3.43e-09, 3.67e-09, 4.066e-09, 4.364e-09, 4.071e-09, 4.191e-09, 3.222e-09, 3.649e-09, 2.857e-09, 2.731e-09, 2.766e-09, 2.873e-09, 2.271e-09, 2.192e-09, 2.061e-09, 1.296e-09, 1.998e-09, 2.646e-09, 2.512e-09, 2.568e-09, 2.896e-09, 2.891e-09, 3.451e-09, 3.484e-09, 3.198e-09, 3.206e-09, 2.901e-09, 3.901e-09, 3.312e-09, 3.241e-09, 2.988e-09, 3.643e-09, 2.694e-09, 2.43e-09, 2.041e-09, 2.127e-09, 1.698e-09, 8.694e-10, 1.759e-09, 1.183e-09, 1.049e-09, 1.847e-09, 2.256e-09, 1.752e-09, 1.921e-09, 9.576e-10, 6.666e-10, 8.593e-10, 9.484e-10, 3.42e-10, 4.326e-10, 8.15e-10, 1.499e-09, 1.896e-09, 1.915e-09, 1.757e-09, 1.118e-09, 1.389e-09, 1.657e-09, 1.413e-09, 1.347e-09, 1.56e-09, 1.857e-09, 1.954e-09, 1.567e-09, 9.054e-10, 9.637e-10, -6.98e-11, 4.917e-10, 3.381e-10, 5.654e-10, 1.478e-09, 1.684e-09, 1.488e-09, 1.529e-09, 1.173e-09, 1.228e-09, 2.052e-10, 7.124e-10, 1.491e-10, 1.008e-09, 1.18e-09, 1.752e-09, 1.215e-09, 1.06e-09, 5.862e-10, 1.1e-09, 2.322e-09, 2.372e-09, 1.76e-09, 1.979e-09, 2.407e-09, 2.517e-09, 2.386e-09, 2.902e-09, 1.974e-09, 2.022e-09, 1.463e-09, 1.057e-09, 1.252e-09, 1.546e-09, 9.41e-10, 3.369e-10, 2.365e-10, 6.44e-10, -2.343e-10, -1.094e-09, -1.346e-10, -1.673e-10, -3.072e-10, -6.4e-11, -5.327e-10, 2.177e-12, 3.538e-10, 9.255e-10, 1.81e-09, 2.19e-09, 1.247e-09, 6.672e-10, 2.561e-10, 1.032e-09, 1.611e-09, 2.086e-09, 1.47e-09, 1.468e-09, 1.381e-09, 1.304e-09, 2.432e-09, 2.565e-09, 3.308e-09, 2.669e-09, 3.649e-09, 3.74e-09, 4.124e-09, 4.683e-09, 5.008e-09, 4.609e-09, 4.903e-09, 5.708e-09, 6.038e-09, 6.693e-09, 7.358e-09, 7.307e-09, 7.525e-09, 7.112e-09, 7.083e-09, 6.907e-09, 6.442e-09, 6.087e-09, 5.535e-09, 6.474e-09, 6.292e-09, 6.492e-09, 5.586e-09, 5.694e-09, 5.434e-09, 5.912e-09, 6.114e-09, 5.617e-09, 5.097e-09, 5.342e-09, 6.247e-09, 5.423e-09, 4.391e-09, 3.873e-09, 4.075e-09, 3.391e-09, 3.709e-09, 4.323e-09, 4.136e-09, 3.951e-09, 4.077e-09, 4.12e-09, 4.075e-09, 3.527e-09, 3.558e-09, 3.159e-09, 2.938e-09, 2.116e-09, 1.319e-09, 1.066e-09, 1.359e-09, 1.48e-09, 1.703e-09, 8.027e-10, 1.059e-09, 1.267e-09, 1.442e-09, 7.097e-10, 7.888e-10, 1.084e-09, 1.899e-10, -2.997e-10, 1.098e-10, null, null, -3.494e-08, -4.671e-08, -6.615e-08, -8.479e-08, -1.038e-07, null], "H": [null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, -3.322e-09, -2.657e-09, -1.784e-09, -1.219e-09, -1.566e-09, -1.423e-09, -4.915e-10, -3.774e-10, -2.811e-10, -3.995e-10, -4.304e-10, 2.946e-11, -6.085e-10, -3.269e-10, -2.115e-10, -5.616e-11, 4.35e-10, 7.454e-10, 4.488e-10, 2.242e-10, 1.682e-10, 3.911e-10, 1.06e-10, -7.41e-11, -4.12e-10, -4.839e-10, 2.159e-10, -4.016e-10, -1.021e-09, -4.279e-10, -3.175e-10, 1.084e-10, 9.44e-10, 1.38e-09, 8.013e-10, 5.949e-10, 1.554e-10, 4.9e-10, 1.686e-11, 6.106e-11, -3.523e-10, -1.087e-10, -8.11e-10, -8.746e-10, -1.118e-09, -2.358e-09, -2.312e-09, -2.096e-09, -2.101e-09, -1.754e-09, -1.55e-09, -8.773e-10, -1.022e-09, -9.744e-10, -1.529e-09, -9.835e-10, -1.03e-09, -1.358e-09, -1.972e-09, -1.485e-09, -1.714e-09, -1.567e-09, -1.937e-09, -2.399e-09, -2.019e-09, -2.17e-09, -2.048e-09, -2.068e-09, -2.255e-09, -1.233e-09, -1.128e-09, -1.459e-09, -8.823e-10, -1.163e-09, -7.899e-10, -1.244e-09, -1.103e-09, -1.447e-09, -1.471e-09, -2.276e-09, -1.464e-09, -4.394e-10, -1.184e-11, 1.042e-10, 6.973e-10, 3.637e-10, 7.095e-10, 1.752e-09, 2.52e-09, 3.44e-09, 3.224e-09, 3.968e-09, 3.752e-09, 3.452e-09, 3.341e-09, 4.393e-09, 5.1e-09, 5.053e-09, 4.569e-09, 4.272e-09, 5.388e-09, 5.532e-09, 4.798e-09, 4.867e-09, 4.524e-09, 4.76e-09, 5.469e-09, 5.846e-09, 5.585e-09, 4.887e-09, 4.756e-09, 4.708e-09, 4.179e-09, 3.311e-09, 3.429e-09, 3.033e-09, 3.607e-09, 3.617e-09, 3.425e-09, 3.798e-09, 3.355e-09, 3.583e-09, 3.102e-09, 2.829e-09, 3.583e-09, 3.174e-09, 3.187e-09, 4.195e-09, 3.869e-09, 3.697e-09, 2.676e-09, 3.013e-09, 2.327e-09, 1.834e-09, 2.044e-09, 2.565e-09, 1.812e-09, 1.303e-09, 1.147e-09, 1.14e-09, 2.569e-09, 2.515e-09, 2.649e-09, 2.446e-09, 1.515e-09, 1.659e-09, 1.487e-09, 1.315e-09, 1.161e-09, 1.139e-09, 1.545e-09, 1.06e-09, 9.657e-10, 1.645e-09, 1.084e-09, 9.787e-10, 6.368e-10, 8.735e-10, 1.101e-09, 1.303e-10, -5.236e-10, -1.549e-09, -1.745e-09, -2.013e-09, -1.552e-09, -5.649e-10, -3.687e-10, -8.58e-11, -2.661e-10, -7.374e-10, 2.041e-10, 2.626e-10, -5.549e-10, -1.459e-10, -7.194e-10, 1.069e-10, -2.828e-10, -7.006e-10, -7.569e-10, -7.556e-10, -5.876e-10, -1.132e-09, -1.666e-09, -1.473e-09, -1.043e-09, -2.871e-10, -1.306e-10, 2.03e-10, -5.913e-10, -5.03e-10, -5.217e-10, 5.578e-10, -4.547e-10, -6.592e-10, -2.514e-10, -1.239e-10, 3.346e-10, 7.308e-10, 1.16e-09, 1.1e-10, 2.703e-10, 2.266e-10, 6.59e-10, 8.485e-10, 4.883e-10, 7.854e-10, 1.056e-09, 1.722e-09, 1.907e-09, 1.719e-09, 1.444e-09, 1.562e-09, 5.603e-10, 1.041e-09, 4.084e-10, -2.344e-10, -3.153e-10, -3.234e-10, 4.411e-10, 2.917e-10, 3.549e-10, 1.583e-10, -5.818e-10, -4.63e-10, 6.379e-12, -3.945e-10, -3.991e-10, 3.552e-10, 5.404e-10, 4.675e-11, -1.125e-10, 9.866e-11, -1.738e-10, 1.011e-10, -7.591e-11, -1.024e-09, -1.264e-09, -5.065e-10, -1.602e-10, 1.687e-10, 1.075e-09, 5.543e-10, 6.053e-10, 7.366e-10, 5.703e-10, 4.332e-10, 8.455e-10, 9.19e-10, 1.257e-09, 9.481e-10, 5.657e-10, 6.957e-11, 2.1e-11, -6.064e-10, -9.157e-10, -1.279e-09, -1.449e-09, -1.783e-09, -2.268e-09, -1.516e-09, -3.457e-10, 2.296e-11, -1.248e-10, 1.018e-10, null, null, -1.694e-08, -2.269e-08, -3.265e-08, -4.219e-08, -5.211e-08, null]}, "changes": {"A": -8.405219264474859e-08, "B": 4.6647998236350617e-07, "C": 1.6287444966872652e-07, "D": -6.883740140104464e-08, "E": -2.7705754298486665e-07, "F": -3.1783501455387304e-08, "G": -6.58813582260389e-08, "H": -3.251024953710599e-08}, "boundaries": [1773788400.0, 1773802800.0]}, "tremor": []}' AS BLOB));
INSERT INTO "files" VALUES(2,'fault.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(2,'residuals.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(2,'records.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(3,'report.txt',CAST('Best rectangle | Released | 2025-01-10 to 2025-01-12 | run 3
SYNTHETIC records

Mw 5.99 at 34.9°N, 137.7°E, 25 km deep: 20 x 20 km, 100 mm of slip
The catalogue has no earlier event there.

  Mw: 5.99  (95% range 5.99 to 6.05)
  Latitude: 34.90  (95% range 34.89 to 34.91)
  Longitude: 137.70  (95% range 137.67 to 137.70)
  Length (km): 20  (95% range 20 to 27)
  Width (km): 20  (95% range 16 to 21)
  Slip (mm): 100.0  (95% range 88.0 to 100.0)

Warning: The slip is at the edge of its range, 100 mm (fit.slip_mm).
Warning: The residuals are 2.5 times the noise, and largest at B. Either the model is too simple or the noise is understated.

Two stages weighed 172 rectangles; every size was tried at 9 nodes.
Strike 259°, dip 15°, rake 133°.
Channels: 9. Stations: 9. Chi-squared is 490.1, against 18337.6 with no slip.
' AS BLOB));
INSERT INTO "files" VALUES(3,'report.html',CAST('<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Released: run 3</title>
<style>
body { margin: 0 auto; padding: 12px; max-width: 900px; font: 16px/1.5 sans-serif; color: #1f2933; background: #fff; overflow-wrap: anywhere }
h1 { font-size: 20px; line-height: 1.4; margin: 8px 0 }
h2 { font-size: 17px; margin: 24px 0 6px; border-bottom: 1px solid #cbd2d9 }
p { margin: 6px 0 }
img { max-width: 100%; height: auto }
table { border-collapse: collapse; font-size: 14px }
th, td { padding: 3px 8px; border-bottom: 1px solid #e4e7eb; text-align: right; white-space: nowrap }
th:first-child, td:first-child, .left { text-align: left }
pre { padding: 8px; background: #f5f7fa; font-size: 13px; white-space: pre-wrap }
.wide { overflow-x: auto }
.small { font-size: 14px; color: #52606d }
.alert { padding: 8px 12px; background: #b3161a; color: #fff; font-weight: bold }
.note { padding: 6px 12px; background: #fff6d6; border-left: 4px solid #d9a400 }
.level { padding: 1px 8px; border: 1px solid #7b8794; border-radius: 4px; white-space: nowrap }
</style>
</head>
<body>
<p class="note">SYNTHETIC records</p>
<p class="small">Best rectangle · Released · 2025-01-10 to 2025-01-12 · run 3</p>
<h1>Mw 5.99 at 34.9°N, 137.7°E, 25 km deep: 20 x 20 km, 100 mm of slip</h1>
<p class="note">The slip is at the edge of its range, 100 mm (fit.slip_mm).</p>
<p class="note">The residuals are 2.5 times the noise, and largest at B. Either the model is too simple or the noise is understated.</p>
<p>The catalogue has no earlier event there.</p>
<div class="wide"><table>
<tr><th></th><th>Best</th><th>95% range</th></tr>
<tr><td>Mw</td><td>5.99</td><td>5.99 to 6.05</td></tr>
<tr><td>Latitude</td><td>34.90</td><td>34.89 to 34.91</td></tr>
<tr><td>Longitude</td><td>137.70</td><td>137.67 to 137.70</td></tr>
<tr><td>Length (km)</td><td>20</td><td>20 to 27</td></tr>
<tr><td>Width (km)</td><td>20</td><td>16 to 21</td></tr>
<tr><td>Slip (mm)</td><td>100.0</td><td>88.0 to 100.0</td></tr>
</table></div>
<p class="small">Two stages weighed 172 rectangles; every size was tried at 9 nodes. Strike 259°, dip 15°, rake 133°. Channels: 9. Stations: 9. Chi-squared is 490.1, against 18337.6 with no slip.</p>

<p><img src="fault.png" alt="The fault, with observed and predicted changes."></p>
<p><img src="residuals.png" alt="The residual of a patch at each node, with its best slip."></p>
<h2>Offsets</h2>
<div class="wide"><table>
<tr><th>Channel</th><th>Observed</th><th>Predicted</th><th>Noise (1 sigma)</th><th>Residual / noise</th></tr>
<tr><td>A</td><td>-5.77e-08</td><td>-6.27e-08</td><td>3.00e-09</td><td>1.6</td></tr>
<tr><td>B</td><td>3.25e-07</td><td>2.75e-07</td><td>3.00e-09</td><td>16.7</td></tr>
<tr><td>C</td><td>1.15e-07</td><td>1.35e-07</td><td>3.00e-09</td><td>-6.6</td></tr>
<tr><td>D</td><td>-4.76e-08</td><td>-3.11e-08</td><td>3.00e-09</td><td>-5.5</td></tr>
<tr><td>E</td><td>-1.94e-07</td><td>-1.60e-07</td><td>3.00e-09</td><td>-11.3</td></tr>
<tr><td>F</td><td>-2.27e-08</td><td>-1.69e-08</td><td>3.00e-09</td><td>-1.9</td></tr>
<tr><td>G</td><td>-4.51e-08</td><td>-4.27e-08</td><td>3.00e-09</td><td>-0.8</td></tr>
<tr><td>H</td><td>-2.30e-08</td><td>-1.85e-08</td><td>3.00e-09</td><td>-1.5</td></tr>
<tr><td>M</td><td>-2.93e-09</td><td>-2.81e-09</td><td>3.00e-09</td><td>-0.0</td></tr>
</table></div>
</body>
</html>
' AS BLOB));
INSERT INTO "files" VALUES(3,'offsets.csv',CAST('channel,offset,sigma,predicted,common
A,-5.773e-08,3e-09,-6.26792878781e-08,0
B,3.252e-07,3e-09,2.75144237928e-07,0
C,1.147e-07,3e-09,1.34610031852e-07,0
D,-4.76e-08,3e-09,-3.10898593234e-08,0
E,-1.935e-07,3e-09,-1.59554844075e-07,0
F,-2.269e-08,3e-09,-1.68875313715e-08,0
G,-4.513e-08,3e-09,-4.26967972186e-08,0
H,-2.295e-08,3e-09,-1.85233546092e-08,0
M,-2.929e-09,3e-09,-2.80727427611e-09,0
' AS BLOB));
INSERT INTO "files" VALUES(3,'results.json',CAST('{
 "run": 3,
 "kind": "fit",
 "time": "2025-01-12T00:00:00+09:00",
 "created": "2026-12-22T03:31:24+09:00",
 "origin": null,
 "folder": "/tmp/slipwatch-zqzq154r/site/runs/3",
 "parameter_file": null,
 "region": null,
 "lat": 34.9,
 "lon": 137.7,
 "depth_km": 24.66471838164941,
 "length_km": 20.0,
 "width_km": 20.0,
 "slip_m": 0.1,
 "magnitude": 5.986120830698417,
 "strike": 258.7270015907797,
 "dip": 15.198669939665194,
 "rake": 132.70905502976026,
 "misfit": 490.0601795450802,
 "corners": [
  [
   137.61345,
   34.79707
  ],
  [
   137.82783,
   34.83231
  ],
  [
   137.78677,
   35.00293
  ],
  [
   137.57196,
   34.96769
  ]
 ],
 "moment_nm": 1.2000000000000008e+18,
 "radius_km": 10.0,
 "confidence": 0.95,
 "ranges": {
  "lat": [
   34.885090253587634,
   34.90899770610326
  ],
  "lon": [
   137.6719994580585,
   137.7
  ],
  "length_km": [
   20.0,
   27.194944705264238
  ],
  "width_km": [
   15.766502391330917,
   21.43227312352444
  ],
  "slip_m": [
   0.08796015460291824,
   0.1
  ],
  "magnitude": [
   5.985929594439138,
   6.046443188183049
  ]
 },
 "exhaustive": false,
 "rectangles": 172,
 "nodes": 9,
 "within_tremor": false,
 "patch": {
  "lat": 34.9,
  "lon": 137.7,
  "depth_km": 24.66471838164941,
  "length_km": 20.0,
  "width_km": 20.0,
  "slip_m": 0.1,
  "magnitude": 5.986120830698417,
  "strike": 258.7270015907797,
  "dip": 15.198669939665194,
  "rake": 132.70905502976026,
  "misfit": 490.0601795450784,
  "corners": [
   [
    137.61345,
    34.79707
   ],
   [
    137.82783,
    34.83231
   ],
   [
    137.78677,
    35.00293
   ],
   [
    137.57196,
    34.96769
   ]
  ]
 },
 "basins": [
  {
   "lat": 34.9,
   "lon": 137.7,
   "depth_km": 24.66471838164941,
   "length_km": 20.0,
   "width_km": 20.0,
   "slip_m": 0.1,
   "magnitude": 5.986120830698417,
   "strike": 258.7270015907797,
   "dip": 15.198669939665194,
   "rake": 132.70905502976026,
   "misfit": 490.0601795450784,
   "corners": [
    [
     137.61345,
     34.79707
    ],
    [
     137.82783,
     34.83231
    ],
    [
     137.78677,
     35.00293
    ],
    [
     137.57196,
     34.96769
    ]
   ]
  }
 ],
 "start": "2025-01-10T00:00:00+09:00",
 "end": "2025-01-12T00:00:00+09:00",
 "episode": null,
 "part": null,
 "batch": 3,
 "status": "decided",
 "doubts": [
  {
   "code": "limit_slip_mm",
   "fields": {
    "value": 100.0
   }
  },
  {
   "code": "poor_fit",
   "fields": {
    "times": 2.5412537627821474,
    "channel": "B"
   }
  }
 ],
 "null_misfit": 18337.63638233333,
 "variance_reduction": 0.9732757172556213,
 "shifts": [],
 "channels": [
  {
   "channel": "A",
   "station": "A",
   "kind": "volumetric",
   "lat": 34.8,
   "lon": 137.5,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": -5.773e-08,
   "sigma": 3e-09,
   "predicted": -6.267928787810326e-08,
   "common": 0.0
  },
  {
   "channel": "B",
   "station": "B",
   "kind": "volumetric",
   "lat": 34.8,
   "lon": 137.7,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": 3.252e-07,
   "sigma": 3e-09,
   "predicted": 2.751442379280412e-07,
   "common": 0.0
  },
  {
   "channel": "C",
   "station": "C",
   "kind": "volumetric",
   "lat": 34.8,
   "lon": 137.9,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": 1.147e-07,
   "sigma": 3e-09,
   "predicted": 1.3461003185159927e-07,
   "common": 0.0
  },
  {
   "channel": "D",
   "station": "D",
   "kind": "volumetric",
   "lat": 35.1,
   "lon": 137.8,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": -4.76e-08,
   "sigma": 3e-09,
   "predicted": -3.1089859323388445e-08,
   "common": 0.0
  },
  {
   "channel": "E",
   "station": "E",
   "kind": "volumetric",
   "lat": 35.0,
   "lon": 137.5,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": -1.935e-07,
   "sigma": 3e-09,
   "predicted": -1.5955484407489269e-07,
   "common": 0.0
  },
  {
   "channel": "F",
   "station": "F",
   "kind": "volumetric",
   "lat": 34.65,
   "lon": 137.6,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": -2.269e-08,
   "sigma": 3e-09,
   "predicted": -1.688753137148794e-08,
   "common": 0.0
  },
  {
   "channel": "G",
   "station": "G",
   "kind": "volumetric",
   "lat": 34.65,
   "lon": 138.0,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": -4.513e-08,
   "sigma": 3e-09,
   "predicted": -4.26967972186409e-08,
   "common": 0.0
  },
  {
   "channel": "H",
   "station": "H",
   "kind": "volumetric",
   "lat": 34.95,
   "lon": 138.05,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": -2.295e-08,
   "sigma": 3e-09,
   "predicted": -1.8523354609204598e-08,
   "common": 0.0
  },
  {
   "channel": "M",
   "station": "M",
   "kind": "volumetric",
   "lat": 34.6,
   "lon": 138.8,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": -2.929e-09,
   "sigma": 3e-09,
   "predicted": -2.8072742761146384e-09,
   "common": 0.0
  }
 ],
 "offsets_sha256": "73853c66efc1e753ddc4023f10fd0ecccd08426f43258aca8a30fcd61f09a2e3",
 "previous_run": null,
 "days_since_previous": null,
 "headline": "Mw 5.99 at 34.9°N, 137.7°E, 25 km deep: 20 x 20 km, 100 mm of slip",
 "warnings": [
  "The slip is at the edge of its range, 100 mm (fit.slip_mm).",
  "The residuals are 2.5 times the noise, and largest at B. Either the model is too simple or the noise is understated."
 ],
 "figures": [
  "fault.png",
  "residuals.png"
 ],
 "candidates": [],
 "provenance": {
  "version": "0.1.0",
  "settings": {
   "name": "Released",
   "notice": "SYNTHETIC records",
   "timezone": "Asia/Tokyo",
   "language": "en",
   "plate": {
    "file": [],
    "model": "nankai",
    "slip_azimuth": 125.0,
    "max_gap_km": null
   },
   "search": {
    "lat": [
     34.7,
     35.0,
     0.1
    ],
    "lon": [
     137.6,
     137.9,
     0.1
    ],
    "magnitude": [
     5.8,
     6.2,
     0.2
    ],
    "lag_hours": null
   },
   "levels": {},
   "start": {
    "level": 2,
    "neighbours": 3,
    "radius_km": 30.0,
    "groups": []
   },
   "selection": {
    "ratio": 0.7,
    "window": [
     0.5,
     2.0
    ]
   },
   "incoming": {
    "folder": "incoming",
    "max_age_minutes": 60.0
   },
   "records": {
    "folder": "raw",
    "step_hours": 1.0,
    "lags_hours": [
     24.0
    ],
    "timezone": null,
    "unit": null,
    "missing": [],
    "barometers": {},
    "rain_gauges": {},
    "gauge_reach_km": 30.0,
    "rain_mm": 5.0,
    "rain_hours": 12.0,
    "step_sigmas": 8.0,
    "common_weather": true,
    "noise_rule": "jma"
   },
   "detector": {
    "false_alarms_per_year": 1.0,
    "lags_hours": [
     24.0
    ],
    "average": null,
    "history_days": null,
    "model_error": 0.25,
    "growth": 0.2,
    "end_after_cycles": 2
   },
   "fit": {
    "lat": null,
    "lon": null,
    "patch_km": [
     20.0,
     20.0
    ],
    "length_km": [
     10.0,
     40.0,
     10.0
    ],
    "width_km": [
     10.0,
     30.0,
     10.0
    ],
    "slip_mm": [
     1.0,
     100.0
    ],
    "tremor_radius_km": 10.0,
    "trend_days": null,
    "average_hours": null,
    "common_shift": "auto"
   },
   "invert": {
    "lat": null,
    "lon": null,
    "spacing": 0.3,
    "tolerance": 0.005,
    "checkerboard": null
   },
   "medium": {
    "rigidity_gpa": 30.0,
    "poisson": 0.25
   },
   "scaling": {
    "slope": 0.5,
    "intercept": -1.8,
    "width_to_length": 0.5
   },
   "daemon": {
    "minute": 5,
    "wait_minutes": 10.0,
    "catch_up_hours": 744,
    "stuck_minutes": 30.0
   },
   "health": {
    "dead_fraction": 0.3,
    "stale_minutes": 90.0,
    "digest_hour": null,
    "metrics_file": "www/slipwatch.prom"
   },
   "failover": {
    "role_file": null,
    "role_command": [],
    "lease_seconds": 60.0
   },
   "mail": {
    "to": [
     "duty@example.org"
    ],
    "by_verdict": {
     "slip": null,
     "unclear": null,
     "local": null
    },
    "admins": [],
    "from": "slipwatch@localhost",
    "smtp": null
   },
   "smtp": null
  },
  "inputs": {
   "monitor.yaml": "101361ad1958016be9cdcb998023a50ed674cab63f04355ee40d74955391b2ba",
   "channels.csv": "eb074f5465c250138a8620caefa5dbe9ed66fd91a8c29ed62c479a77fe55cace",
   "noise.csv": "3120533c8dbac151699332fe93d37dcac85f4c4c2f84e3c96dcfa4994be14060",
   "/tmp/slipwatch-zqzq154r/offsets.csv": "73853c66efc1e753ddc4023f10fd0ecccd08426f43258aca8a30fcd61f09a2e3"
  },
  "channels": [
   {
    "name": "A",
    "station": "A",
    "kind": "volumetric",
    "lat": 34.8,
    "lon": 137.5,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "B",
    "station": "B",
    "kind": "volumetric",
    "lat": 34.8,
    "lon": 137.7,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "C",
    "station": "C",
    "kind": "volumetric",
    "lat": 34.8,
    "lon": 137.9,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "D",
    "station": "D",
    "kind": "volumetric",
    "lat": 35.1,
    "lon": 137.8,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "E",
    "station": "E",
    "kind": "volumetric",
    "lat": 35.0,
    "lon": 137.5,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "F",
    "station": "F",
    "kind": "volumetric",
    "lat": 34.65,
    "lon": 137.6,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "G",
    "station": "G",
    "kind": "volumetric",
    "lat": 34.65,
    "lon": 138.0,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "H",
    "station": "H",
    "kind": "volumetric",
    "lat": 34.95,
    "lon": 138.05,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "M",
    "station": "M",
    "kind": "volumetric",
    "lat": 34.6,
    "lon": 138.8,
    "azimuth": 0.0,
    "gain": 1.0
   }
  ]
 }
}' AS BLOB));
INSERT INTO "files" VALUES(3,'drawing.json',CAST('{"residuals": {"lat": [34.7, 34.8, 34.9, 35.0], "lon": [137.6, 137.7, 137.8, 137.9], "steps": [0.1, 0.1], "rms": [44.6693, 45.277, 45.4643, 45.4513, 26.7987, 30.6573, 45.2179, 45.3038, 17.7042, 7.3791, 40.862, 45.0405, 39.4551, 35.2727, 40.7591, 45.0592]}, "records": null, "tremor": []}' AS BLOB));
INSERT INTO "files" VALUES(3,'fault.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(3,'residuals.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(4,'report.txt',CAST('Slip distribution | Released | 2025-06-10 to 2025-06-12 | run 4
SYNTHETIC records

The offsets exceed the noise, but no slip on the plate explains them

Warning: No slip explains the offsets clearly better than none. Do not quote a place or magnitude. A small or distant slip is not ruled out.
Warning: The residuals are 33.2 times the noise, and largest at B. Either the model is too simple or the noise is understated.

4 knots 0.3° apart, integrated by 709 sub-faults to within 0.2%.
Slip is non-negative; ABIC chose a prior of 52.5 mm, correlated over 33 km.
Channels: 9. Stations: 9. Chi-squared is 7284.4, against 18337.6 with no slip.
' AS BLOB));
INSERT INTO "files" VALUES(4,'report.html',CAST('<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Released: run 4</title>
<style>
body { margin: 0 auto; padding: 12px; max-width: 900px; font: 16px/1.5 sans-serif; color: #1f2933; background: #fff; overflow-wrap: anywhere }
h1 { font-size: 20px; line-height: 1.4; margin: 8px 0 }
h2 { font-size: 17px; margin: 24px 0 6px; border-bottom: 1px solid #cbd2d9 }
p { margin: 6px 0 }
img { max-width: 100%; height: auto }
table { border-collapse: collapse; font-size: 14px }
th, td { padding: 3px 8px; border-bottom: 1px solid #e4e7eb; text-align: right; white-space: nowrap }
th:first-child, td:first-child, .left { text-align: left }
pre { padding: 8px; background: #f5f7fa; font-size: 13px; white-space: pre-wrap }
.wide { overflow-x: auto }
.small { font-size: 14px; color: #52606d }
.alert { padding: 8px 12px; background: #b3161a; color: #fff; font-weight: bold }
.note { padding: 6px 12px; background: #fff6d6; border-left: 4px solid #d9a400 }
.level { padding: 1px 8px; border: 1px solid #7b8794; border-radius: 4px; white-space: nowrap }
</style>
</head>
<body>
<p class="note">SYNTHETIC records</p>
<p class="small">Slip distribution · Released · 2025-06-10 to 2025-06-12 · run 4</p>
<h1>The offsets exceed the noise, but no slip on the plate explains them</h1>
<p class="note">No slip explains the offsets clearly better than none. Do not quote a place or magnitude. A small or distant slip is not ruled out.</p>
<p class="note">The residuals are 33.2 times the noise, and largest at B. Either the model is too simple or the noise is understated.</p>
<p class="small">4 knots 0.3° apart, integrated by 709 sub-faults to within 0.2%. Slip is non-negative; ABIC chose a prior of 52.5 mm, correlated over 33 km. Channels: 9. Stations: 9. Chi-squared is 7284.4, against 18337.6 with no slip.</p>

<p><img src="slip.png" alt="The slip distribution, with observed and predicted changes."></p>
<p><img src="uncertainty.png" alt="The uncertainty of the slip."></p>
<p><img src="resolution.png" alt="The resolution of the slip."></p>
<h2>Offsets</h2>
<div class="wide"><table>
<tr><th>Channel</th><th>Observed</th><th>Predicted</th><th>Noise (1 sigma)</th><th>Residual / noise</th></tr>
<tr><td>A</td><td>-5.77e-08</td><td>-2.92e-08</td><td>3.00e-09</td><td>-9.5</td></tr>
<tr><td>B</td><td>3.25e-07</td><td>1.72e-07</td><td>3.00e-09</td><td>51.0</td></tr>
<tr><td>C</td><td>1.15e-07</td><td>7.15e-08</td><td>3.00e-09</td><td>14.4</td></tr>
<tr><td>D</td><td>-4.76e-08</td><td>3.99e-08</td><td>3.00e-09</td><td>-29.2</td></tr>
<tr><td>E</td><td>-1.94e-07</td><td>-5.53e-08</td><td>3.00e-09</td><td>-46.1</td></tr>
<tr><td>F</td><td>-2.27e-08</td><td>5.82e-08</td><td>3.00e-09</td><td>-27.0</td></tr>
<tr><td>G</td><td>-4.51e-08</td><td>-8.85e-08</td><td>3.00e-09</td><td>14.5</td></tr>
<tr><td>H</td><td>-2.30e-08</td><td>4.23e-08</td><td>3.00e-09</td><td>-21.7</td></tr>
<tr><td>M</td><td>-2.93e-09</td><td>-8.80e-09</td><td>3.00e-09</td><td>2.0</td></tr>
</table></div>
</body>
</html>
' AS BLOB));
INSERT INTO "files" VALUES(4,'offsets.csv',CAST('channel,offset,sigma,predicted,common
A,-5.773e-08,3e-09,-2.92108554156e-08,0
B,3.252e-07,3e-09,1.7220540701e-07,0
C,1.147e-07,3e-09,7.14983259567e-08,0
D,-4.76e-08,3e-09,3.9853405249e-08,0
E,-1.935e-07,3e-09,-5.52524347662e-08,0
F,-2.269e-08,3e-09,5.8215341161e-08,0
G,-4.513e-08,3e-09,-8.84939593763e-08,0
H,-2.295e-08,3e-09,4.22513766246e-08,0
M,-2.929e-09,3e-09,-8.80077911627e-09,0
' AS BLOB));
INSERT INTO "files" VALUES(4,'knots.csv',CAST('lat,lon,depth_km,area_km2,slip_m,sigma_m,resolution,resolved
34.7,137.6,19.721308508,937.655588193,0.0416989644392,0.0348773348244,0.630940440814,True
34.7,137.9,18.6577285636,937.656328962,0.000115566222648,0.0302657270014,0.651649084314,True
35,137.6,28.3826866234,950.562081714,0.0721781677589,0.0360901867482,0.654674318308,True
35,137.9,27.0498766293,944.146743599,0.0295020544008,0.0268073972395,0.679271951493,True
' AS BLOB));
INSERT INTO "files" VALUES(4,'results.json',CAST('{
 "run": 4,
 "kind": "invert",
 "time": "2025-06-12T00:00:00+09:00",
 "created": "2026-12-22T03:31:24+09:00",
 "origin": null,
 "folder": "/tmp/slipwatch-zqzq154r/site/runs/4",
 "parameter_file": null,
 "region": null,
 "method": "regularised",
 "lat": 34.913303317950486,
 "lon": 137.66183151949937,
 "depth_km": 25.605160285824063,
 "magnitude": 6.339740404095189,
 "moment_nm": 4.070151792588924e+18,
 "resolved_magnitude": 6.339740404095189,
 "slip_m": 0.07217816775890067,
 "radius_km": 21.72681333000272,
 "prior": {
  "slip_m": 0.05247574038875146,
  "correlation_km": 33,
  "noise_scale": 1096.2690409903337,
  "abic": 75.95016355165555
 },
 "spacing": 0.3,
 "sub_faults": 709,
 "convergence": 0.0018610808464543662,
 "knots": [
  {
   "lat": 34.7,
   "lon": 137.6,
   "depth_km": 19.72130850798325,
   "area_km2": 937.6555881926396,
   "slip_m": 0.04169896443923301,
   "sigma_m": 0.034877334824427245,
   "resolution": 0.6309404408136722,
   "resolved": true
  },
  {
   "lat": 34.7,
   "lon": 137.9,
   "depth_km": 18.657728563630616,
   "area_km2": 937.6563289621918,
   "slip_m": 0.00011556622264786301,
   "sigma_m": 0.030265727001369116,
   "resolution": 0.6516490843139059,
   "resolved": true
  },
  {
   "lat": 35.0,
   "lon": 137.6,
   "depth_km": 28.38268662340693,
   "area_km2": 950.5620817144953,
   "slip_m": 0.07217816775890067,
   "sigma_m": 0.03609018674823694,
   "resolution": 0.654674318308295,
   "resolved": true
  },
  {
   "lat": 35.0,
   "lon": 137.9,
   "depth_km": 27.0498766293417,
   "area_km2": 944.1467435988266,
   "slip_m": 0.029502054400829474,
   "sigma_m": 0.02680739723953708,
   "resolution": 0.6792719514929264,
   "resolved": true
  }
 ],
 "start": "2025-06-10T00:00:00+09:00",
 "end": "2025-06-12T00:00:00+09:00",
 "episode": null,
 "part": null,
 "batch": 4,
 "status": "no_slip",
 "doubts": [
  {
   "code": "no_slip",
   "fields": {}
  },
  {
   "code": "knot_edge",
   "fields": {
    "share": 1.0
   }
  },
  {
   "code": "poor_fit",
   "fields": {
    "times": 33.17023680212741,
    "channel": "B"
   }
  },
  {
   "code": "one_station",
   "fields": {
    "station": "B"
   }
  }
 ],
 "misfit": 7284.373735526479,
 "null_misfit": 18337.63638233333,
 "variance_reduction": 0.6027637595353172,
 "shifts": [],
 "channels": [
  {
   "channel": "A",
   "station": "A",
   "kind": "volumetric",
   "lat": 34.8,
   "lon": 137.5,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": -5.773e-08,
   "sigma": 3e-09,
   "predicted": -2.9210855415592334e-08,
   "common": 0.0
  },
  {
   "channel": "B",
   "station": "B",
   "kind": "volumetric",
   "lat": 34.8,
   "lon": 137.7,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": 3.252e-07,
   "sigma": 3e-09,
   "predicted": 1.722054070100891e-07,
   "common": 0.0
  },
  {
   "channel": "C",
   "station": "C",
   "kind": "volumetric",
   "lat": 34.8,
   "lon": 137.9,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": 1.147e-07,
   "sigma": 3e-09,
   "predicted": 7.149832595666648e-08,
   "common": 0.0
  },
  {
   "channel": "D",
   "station": "D",
   "kind": "volumetric",
   "lat": 35.1,
   "lon": 137.8,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": -4.76e-08,
   "sigma": 3e-09,
   "predicted": 3.9853405248978386e-08,
   "common": 0.0
  },
  {
   "channel": "E",
   "station": "E",
   "kind": "volumetric",
   "lat": 35.0,
   "lon": 137.5,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": -1.935e-07,
   "sigma": 3e-09,
   "predicted": -5.525243476620876e-08,
   "common": 0.0
  },
  {
   "channel": "F",
   "station": "F",
   "kind": "volumetric",
   "lat": 34.65,
   "lon": 137.6,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": -2.269e-08,
   "sigma": 3e-09,
   "predicted": 5.8215341161007307e-08,
   "common": 0.0
  },
  {
   "channel": "G",
   "station": "G",
   "kind": "volumetric",
   "lat": 34.65,
   "lon": 138.0,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": -4.513e-08,
   "sigma": 3e-09,
   "predicted": -8.849395937627003e-08,
   "common": 0.0
  },
  {
   "channel": "H",
   "station": "H",
   "kind": "volumetric",
   "lat": 34.95,
   "lon": 138.05,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": -2.295e-08,
   "sigma": 3e-09,
   "predicted": 4.2251376624635824e-08,
   "common": 0.0
  },
  {
   "channel": "M",
   "station": "M",
   "kind": "volumetric",
   "lat": 34.6,
   "lon": 138.8,
   "azimuth": 0.0,
   "gain": 1.0,
   "offset": -2.929e-09,
   "sigma": 3e-09,
   "predicted": -8.800779116269471e-09,
   "common": 0.0
  }
 ],
 "offsets_sha256": "73853c66efc1e753ddc4023f10fd0ecccd08426f43258aca8a30fcd61f09a2e3",
 "previous_run": null,
 "days_since_previous": null,
 "headline": "The offsets exceed the noise, but no slip on the plate explains them",
 "warnings": [
  "No slip explains the offsets clearly better than none. Do not quote a place or magnitude. A small or distant slip is not ruled out.",
  "The residuals are 33.2 times the noise, and largest at B. Either the model is too simple or the noise is understated."
 ],
 "figures": [
  "slip.png",
  "uncertainty.png",
  "resolution.png"
 ],
 "candidates": [],
 "provenance": {
  "version": "0.1.0",
  "settings": {
   "name": "Released",
   "notice": "SYNTHETIC records",
   "timezone": "Asia/Tokyo",
   "language": "en",
   "plate": {
    "file": [],
    "model": "nankai",
    "slip_azimuth": 125.0,
    "max_gap_km": null
   },
   "search": {
    "lat": [
     34.7,
     35.0,
     0.1
    ],
    "lon": [
     137.6,
     137.9,
     0.1
    ],
    "magnitude": [
     5.8,
     6.2,
     0.2
    ],
    "lag_hours": null
   },
   "levels": {},
   "start": {
    "level": 2,
    "neighbours": 3,
    "radius_km": 30.0,
    "groups": []
   },
   "selection": {
    "ratio": 0.7,
    "window": [
     0.5,
     2.0
    ]
   },
   "incoming": {
    "folder": "incoming",
    "max_age_minutes": 60.0
   },
   "records": {
    "folder": "raw",
    "step_hours": 1.0,
    "lags_hours": [
     24.0
    ],
    "timezone": null,
    "unit": null,
    "missing": [],
    "barometers": {},
    "rain_gauges": {},
    "gauge_reach_km": 30.0,
    "rain_mm": 5.0,
    "rain_hours": 12.0,
    "step_sigmas": 8.0,
    "common_weather": true,
    "noise_rule": "jma"
   },
   "detector": {
    "false_alarms_per_year": 1.0,
    "lags_hours": [
     24.0
    ],
    "average": null,
    "history_days": null,
    "model_error": 0.25,
    "growth": 0.2,
    "end_after_cycles": 2
   },
   "fit": {
    "lat": null,
    "lon": null,
    "patch_km": [
     20.0,
     20.0
    ],
    "length_km": [
     10.0,
     40.0,
     10.0
    ],
    "width_km": [
     10.0,
     30.0,
     10.0
    ],
    "slip_mm": [
     1.0,
     100.0
    ],
    "tremor_radius_km": 10.0,
    "trend_days": null,
    "average_hours": null,
    "common_shift": "auto"
   },
   "invert": {
    "lat": null,
    "lon": null,
    "spacing": 0.3,
    "tolerance": 0.005,
    "checkerboard": null
   },
   "medium": {
    "rigidity_gpa": 30.0,
    "poisson": 0.25
   },
   "scaling": {
    "slope": 0.5,
    "intercept": -1.8,
    "width_to_length": 0.5
   },
   "daemon": {
    "minute": 5,
    "wait_minutes": 10.0,
    "catch_up_hours": 744,
    "stuck_minutes": 30.0
   },
   "health": {
    "dead_fraction": 0.3,
    "stale_minutes": 90.0,
    "digest_hour": null,
    "metrics_file": "www/slipwatch.prom"
   },
   "failover": {
    "role_file": null,
    "role_command": [],
    "lease_seconds": 60.0
   },
   "mail": {
    "to": [
     "duty@example.org"
    ],
    "by_verdict": {
     "slip": null,
     "unclear": null,
     "local": null
    },
    "admins": [],
    "from": "slipwatch@localhost",
    "smtp": null
   },
   "smtp": null
  },
  "inputs": {
   "monitor.yaml": "101361ad1958016be9cdcb998023a50ed674cab63f04355ee40d74955391b2ba",
   "channels.csv": "eb074f5465c250138a8620caefa5dbe9ed66fd91a8c29ed62c479a77fe55cace",
   "noise.csv": "3120533c8dbac151699332fe93d37dcac85f4c4c2f84e3c96dcfa4994be14060",
   "/tmp/slipwatch-zqzq154r/offsets.csv": "73853c66efc1e753ddc4023f10fd0ecccd08426f43258aca8a30fcd61f09a2e3"
  },
  "channels": [
   {
    "name": "A",
    "station": "A",
    "kind": "volumetric",
    "lat": 34.8,
    "lon": 137.5,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "B",
    "station": "B",
    "kind": "volumetric",
    "lat": 34.8,
    "lon": 137.7,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "C",
    "station": "C",
    "kind": "volumetric",
    "lat": 34.8,
    "lon": 137.9,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "D",
    "station": "D",
    "kind": "volumetric",
    "lat": 35.1,
    "lon": 137.8,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "E",
    "station": "E",
    "kind": "volumetric",
    "lat": 35.0,
    "lon": 137.5,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "F",
    "station": "F",
    "kind": "volumetric",
    "lat": 34.65,
    "lon": 137.6,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "G",
    "station": "G",
    "kind": "volumetric",
    "lat": 34.65,
    "lon": 138.0,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "H",
    "station": "H",
    "kind": "volumetric",
    "lat": 34.95,
    "lon": 138.05,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "M",
    "station": "M",
    "kind": "volumetric",
    "lat": 34.6,
    "lon": 138.8,
    "azimuth": 0.0,
    "gain": 1.0
   }
  ]
 }
}' AS BLOB));
INSERT INTO "files" VALUES(4,'drawing.json',CAST('{"records": null, "tremor": []}' AS BLOB));
INSERT INTO "files" VALUES(4,'slip.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(4,'uncertainty.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(4,'resolution.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(5,'jobpara.txt',CAST('# プレスリップ検索パラメータ
#
# 検索範囲
lat_min:34.7
lat_max:35
dlat:0.1
lon_min:137.6
lon_max:137.9
dlon:0.1
mag_min:5.8
mag_max:6.2
dmag:0.2
#
# 歪の範囲
# 2026年03月18日12時00分時点のデータをもとにして
# 24時間階差を使用しています。
C:A: -1.109639e-07, -2.774097e-08,0,2.77e+00,-5.548195e-08
C:B: 1.632486e-07, 6.529945e-07,0,1.63e+01,3.264973e-07
C:C: 5.767337e-08, 2.306935e-07,0,5.77e+00,1.153467e-07
C:D: -9.359288e-08, -2.339822e-08,0,2.34e+00,-4.679644e-08
C:E: -3.90744e-07, -9.7686e-08,0,9.77e+00,-1.95372e-07
C:F: -4.377321e-08, -1.09433e-08,0,1.09e+00,-2.18866e-08
C:G: -9.921686e-08, -2.480421e-08,0,2.48e+00,-4.960843e-08
C:H: -4.940983e-08, -1.235246e-08,0,1.24e+00,-2.470492e-08
#
# C (used in the search)  name: min, max, rain, ratio to noise, difference
# N (not used)            name: rain, ratio to noise, difference
# run: 5
' AS BLOB));
INSERT INTO "files" VALUES(5,'candidates.csv',X'EFBBBF6E756D6265722C6C61742C6C6F6E2C64657074685F6B6D2C6D61676E69747564652C737472696B652C6469702C72616B652C6C656E6774685F6B6D2C77696474685F6B6D2C736C69705F6D2C6D69736669742C70726564696374656420412C70726564696374656420422C70726564696374656420432C70726564696374656420442C70726564696374656420452C70726564696374656420462C70726564696374656420472C70726564696374656420480D0A312C33342E392C3133372E372C32342E36363437322C362C3235382E3732372C31352E31393836372C3133322E373039312C31352E38343839332C372E3932343436362C302E333334313234382C302E30333033373639332C2D352E373733323231652D30382C332E323531393432652D30372C312E313437303537652D30372C2D342E373539383836652D30382C2D312E393334373736652D30372C2D322E323639333839652D30382C2D342E353133333336652D30382C2D322E323935323437652D30380D0A');
INSERT INTO "files" VALUES(5,'map-all.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(5,'map-M5.8.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(5,'map-M6.0.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(5,'map-M6.2.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(5,'results.json',CAST('{
 "run": 5,
 "kind": "search",
 "time": "2026-03-18T12:00:00+09:00",
 "created": "2026-12-22T03:31:25+09:00",
 "origin": 1,
 "folder": "/tmp/slipwatch-zqzq154r/site/runs/5",
 "parameter_file": "/tmp/slipwatch-zqzq154r/site/runs/5/jobpara.txt",
 "start": null,
 "stations": {
  "A": 3,
  "B": 3,
  "C": 3,
  "D": 3,
  "E": 3,
  "F": 1,
  "G": 3,
  "H": 1,
  "M": null
 },
 "missing": [],
 "incomplete": {},
 "warnings": [],
 "dated": true,
 "lag_hours": 24.0,
 "grid": {
  "lat": [
   34.7,
   35.0,
   0.1
  ],
  "lon": [
   137.6,
   137.9,
   0.1
  ],
  "magnitude": [
   5.8,
   6.2,
   0.2
  ]
 },
 "conditions": [
  {
   "channel": "A",
   "used": true,
   "min": -1.109639e-07,
   "max": -2.774097e-08,
   "rain": false,
   "ratio": 2.77,
   "difference": -5.548195e-08
  },
  {
   "channel": "B",
   "used": true,
   "min": 1.632486e-07,
   "max": 6.529945e-07,
   "rain": false,
   "ratio": 16.3,
   "difference": 3.264973e-07
  },
  {
   "channel": "C",
   "used": true,
   "min": 5.767337e-08,
   "max": 2.306935e-07,
   "rain": false,
   "ratio": 5.77,
   "difference": 1.153467e-07
  },
  {
   "channel": "D",
   "used": true,
   "min": -9.359288e-08,
   "max": -2.339822e-08,
   "rain": false,
   "ratio": 2.34,
   "difference": -4.679644e-08
  },
  {
   "channel": "E",
   "used": true,
   "min": -3.90744e-07,
   "max": -9.7686e-08,
   "rain": false,
   "ratio": 9.77,
   "difference": -1.95372e-07
  },
  {
   "channel": "F",
   "used": true,
   "min": -4.377321e-08,
   "max": -1.09433e-08,
   "rain": false,
   "ratio": 1.09,
   "difference": -2.18866e-08
  },
  {
   "channel": "G",
   "used": true,
   "min": -9.921686e-08,
   "max": -2.480421e-08,
   "rain": false,
   "ratio": 2.48,
   "difference": -4.960843e-08
  },
  {
   "channel": "H",
   "used": true,
   "min": -4.940983e-08,
   "max": -1.235246e-08,
   "rain": false,
   "ratio": 1.24,
   "difference": -2.470492e-08
  }
 ],
 "error": null,
 "coverage": {
  "nodes": 16,
  "nodes_off_plate": 0,
  "nodes_breaking_surface": 0,
  "trials": 48,
  "trials_breaking_surface": 0
 },
 "exclusions": [
  {
   "channel": "D",
   "ruled_out": 42,
   "alone": 0
  },
  {
   "channel": "A",
   "ruled_out": 41,
   "alone": 0
  },
  {
   "channel": "C",
   "ruled_out": 40,
   "alone": 0
  },
  {
   "channel": "B",
   "ruled_out": 37,
   "alone": 0
  },
  {
   "channel": "E",
   "ruled_out": 36,
   "alone": 0
  },
  {
   "channel": "F",
   "ruled_out": 29,
   "alone": 0
  },
  {
   "channel": "G",
   "ruled_out": 25,
   "alone": 0
  },
  {
   "channel": "H",
   "ruled_out": 24,
   "alone": 0
  }
 ],
 "nearest_miss": null,
 "figures": [
  "map-all.png",
  "map-M6.0.png"
 ],
 "provenance": {
  "version": "0.1.0",
  "settings": {
   "name": "Released",
   "notice": "SYNTHETIC records",
   "timezone": "Asia/Tokyo",
   "language": "en",
   "plate": {
    "file": [],
    "model": "nankai",
    "slip_azimuth": 125.0,
    "max_gap_km": null
   },
   "search": {
    "lat": [
     34.7,
     35.0,
     0.1
    ],
    "lon": [
     137.6,
     137.9,
     0.1
    ],
    "magnitude": [
     5.8,
     6.2,
     0.2
    ],
    "lag_hours": null
   },
   "levels": {},
   "start": {
    "level": 2,
    "neighbours": 3,
    "radius_km": 30.0,
    "groups": []
   },
   "selection": {
    "ratio": 0.7,
    "window": [
     0.5,
     2.0
    ]
   },
   "incoming": {
    "folder": "incoming",
    "max_age_minutes": 60.0
   },
   "records": {
    "folder": "raw",
    "step_hours": 1.0,
    "lags_hours": [
     24.0
    ],
    "timezone": null,
    "unit": null,
    "missing": [],
    "barometers": {},
    "rain_gauges": {},
    "gauge_reach_km": 30.0,
    "rain_mm": 5.0,
    "rain_hours": 12.0,
    "step_sigmas": 8.0,
    "common_weather": true,
    "noise_rule": "jma"
   },
   "detector": {
    "false_alarms_per_year": 1.0,
    "lags_hours": [
     24.0
    ],
    "average": null,
    "history_days": null,
    "model_error": 0.25,
    "growth": 0.2,
    "end_after_cycles": 2
   },
   "fit": {
    "lat": null,
    "lon": null,
    "patch_km": [
     20.0,
     20.0
    ],
    "length_km": [
     10.0,
     40.0,
     10.0
    ],
    "width_km": [
     10.0,
     30.0,
     10.0
    ],
    "slip_mm": [
     1.0,
     100.0
    ],
    "tremor_radius_km": 10.0,
    "trend_days": null,
    "average_hours": null,
    "common_shift": "auto"
   },
   "invert": {
    "lat": null,
    "lon": null,
    "spacing": 0.3,
    "tolerance": 0.005,
    "checkerboard": null
   },
   "medium": {
    "rigidity_gpa": 30.0,
    "poisson": 0.25
   },
   "scaling": {
    "slope": 0.5,
    "intercept": -1.8,
    "width_to_length": 0.5
   },
   "daemon": {
    "minute": 5,
    "wait_minutes": 10.0,
    "catch_up_hours": 744,
    "stuck_minutes": 30.0
   },
   "health": {
    "dead_fraction": 0.3,
    "stale_minutes": 90.0,
    "digest_hour": null,
    "metrics_file": "www/slipwatch.prom"
   },
   "failover": {
    "role_file": null,
    "role_command": [],
    "lease_seconds": 60.0
   },
   "mail": {
    "to": [
     "duty@example.org"
    ],
    "by_verdict": {
     "slip": null,
     "unclear": null,
     "local": null
    },
    "admins": [],
    "from": "slipwatch@localhost",
    "smtp": null
   },
   "smtp": null
  },
  "inputs": {
   "monitor.yaml": "101361ad1958016be9cdcb998023a50ed674cab63f04355ee40d74955391b2ba",
   "channels.csv": "eb074f5465c250138a8620caefa5dbe9ed66fd91a8c29ed62c479a77fe55cace",
   "noise.csv": "3120533c8dbac151699332fe93d37dcac85f4c4c2f84e3c96dcfa4994be14060",
   "runs/1/jobpara.txt": "30507bac1806b43e9e6aa08d660ea7899fc1f003122522011f23e8b9a2aeeecb"
  },
  "channels": [
   {
    "name": "A",
    "station": "A",
    "kind": "volumetric",
    "lat": 34.8,
    "lon": 137.5,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "B",
    "station": "B",
    "kind": "volumetric",
    "lat": 34.8,
    "lon": 137.7,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "C",
    "station": "C",
    "kind": "volumetric",
    "lat": 34.8,
    "lon": 137.9,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "D",
    "station": "D",
    "kind": "volumetric",
    "lat": 35.1,
    "lon": 137.8,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "E",
    "station": "E",
    "kind": "volumetric",
    "lat": 35.0,
    "lon": 137.5,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "F",
    "station": "F",
    "kind": "volumetric",
    "lat": 34.65,
    "lon": 137.6,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "G",
    "station": "G",
    "kind": "volumetric",
    "lat": 34.65,
    "lon": 138.0,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "H",
    "station": "H",
    "kind": "volumetric",
    "lat": 34.95,
    "lon": 138.05,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "M",
    "station": "M",
    "kind": "volumetric",
    "lat": 34.6,
    "lon": 138.8,
    "azimuth": 0.0,
    "gain": 1.0
   }
  ]
 }
}' AS BLOB));
INSERT INTO "files" VALUES(5,'report.txt',CAST('OWN TEMPLATE Released run 5 20
One slip on the plate would explain the changes: Mw 6.0 at 34.9°N, 137.7°E, 24.7 km deep.
count 1 of 1
1 34.9 137.7 6.0 3.25e-07 0.03
24.66 258.73 15.20 132.71 15.85 7.92 0.33
1 34.9 137.7 6.0 3.25e-07 0.03
24.66 258.73 15.20 132.71 15.85 7.92 0.33
1 34.9 137.7 6.0 3.25e-07 0.03
24.66 258.73 15.20 132.71 15.85 7.92 0.33
Mw 6.0: 1 at 34.9, 137.7
used A -1.11e-07 -2.77e-08
used B 1.63e-07 6.53e-07
used C 5.77e-08 2.31e-07
used D -9.36e-08 -2.34e-08
used E -3.91e-07 -9.77e-08
used F -4.38e-08 -1.09e-08
used G -9.92e-08 -2.48e-08
used H -4.94e-08 -1.24e-08
unused 
level 3: A B C D E G
level 1: F H
grid {"lat": [34.7, 35.0, 0.1], "lon": [137.6, 137.9, 0.1], "magnitude": [5.8, 6.2, 0.2]} lag 24.0 conditions 8
stations {"A": 3, "B": 3, "C": 3, "D": 3, "E": 3, "F": 1, "G": 3, "H": 1, "M": null} coverage 48 of 16
exclusions 8 miss None error None warnings []
' AS BLOB));
INSERT INTO "files" VALUES(5,'report.html',CAST('<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Released: run 5</title>
<style>
body { margin: 0 auto; padding: 12px; max-width: 900px; font: 16px/1.5 sans-serif; color: #1f2933; background: #fff; overflow-wrap: anywhere }
h1 { font-size: 20px; line-height: 1.4; margin: 8px 0 }
h2 { font-size: 17px; margin: 24px 0 6px; border-bottom: 1px solid #cbd2d9 }
p { margin: 6px 0 }
img { max-width: 100%; height: auto }
table { border-collapse: collapse; font-size: 14px }
th, td { padding: 3px 8px; border-bottom: 1px solid #e4e7eb; text-align: right; white-space: nowrap }
th:first-child, td:first-child, .left { text-align: left }
pre { padding: 8px; background: #f5f7fa; font-size: 13px; white-space: pre-wrap }
.wide { overflow-x: auto }
.small { font-size: 14px; color: #52606d }
.alert { padding: 8px 12px; background: #b3161a; color: #fff; font-weight: bold }
.note { padding: 6px 12px; background: #fff6d6; border-left: 4px solid #d9a400 }
.level { padding: 1px 8px; border: 1px solid #7b8794; border-radius: 4px; white-space: nowrap }
</style>
</head>
<body>
<p class="note">SYNTHETIC records</p>
<p class="small">Search for slip on the plate boundary · Released · 2026-03-18 12:00 JST · run 5</p>
<h1>One slip on the plate would explain the changes: Mw 6.0 at 34.9°N, 137.7°E, 24.7 km deep.</h1>
<p class="alert">A station is at the equivalent of level 3, judging by the parameter file&#39;s ratios.</p>
<p>An operator made this search from run 1.</p>
<p><span class="level" style="background: #d7191c; color: #fff">Level 3</span> A, B, C, D, E, G</p>
<p><span class="level" style="background: #ffe14d; color: #000">Level 1</span> F, H</p>

<p><img src="map-all.png" alt="One slip on the plate would explain the changes: Mw 6.0 at 34.9°N, 137.7°E, 24.7 km deep."></p>
<p class="note">Candidates are not proof of slip: rain and pumping also produce them. Check the other records, the way the change developed and the weather before acting.</p>

<h2>Search range</h2>
<div>Latitude 34.7 to 35.0, step 0.1</div>
<div>Longitude 137.6 to 137.9, step 0.1</div>
<div>Mw 5.8 to 6.2, step 0.2</div>
<p class="small">Tried 48 faults. Of 16 nodes, 0 were skipped for lack of plate data, and at 0 a fault would break the surface (0 faults skipped).</p>

<h2>Conditions</h2>
<div>Time of the data: 2026-03-18 12:00 JST</div>
<div>Difference over: 24 h</div>
<div class="wide"><table>
<tr><th>Channel</th><th>Observed</th><th>Ratio</th><th>Noise</th>
<th>Min</th><th>Max</th></tr>
<tr><td>A</td><td>-5.55e-08</td><td>2.77</td><td>dry</td>
<td>-1.11e-07</td><td>-2.77e-08</td></tr>
<tr><td>B</td><td>3.26e-07</td><td>16.30</td><td>dry</td>
<td>1.63e-07</td><td>6.53e-07</td></tr>
<tr><td>C</td><td>1.15e-07</td><td>5.77</td><td>dry</td>
<td>5.77e-08</td><td>2.31e-07</td></tr>
<tr><td>D</td><td>-4.68e-08</td><td>2.34</td><td>dry</td>
<td>-9.36e-08</td><td>-2.34e-08</td></tr>
<tr><td>E</td><td>-1.95e-07</td><td>9.77</td><td>dry</td>
<td>-3.91e-07</td><td>-9.77e-08</td></tr>
<tr><td>F</td><td>-2.19e-08</td><td>1.09</td><td>dry</td>
<td>-4.38e-08</td><td>-1.09e-08</td></tr>
<tr><td>G</td><td>-4.96e-08</td><td>2.48</td><td>dry</td>
<td>-9.92e-08</td><td>-2.48e-08</td></tr>
<tr><td>H</td><td>-2.47e-08</td><td>1.24</td><td>dry</td>
<td>-4.94e-08</td><td>-1.24e-08</td></tr>
</table></div>

<p class="small">The ratio is the difference over the level-1 noise, dry or rain as marked.</p>

<h2>Results</h2>
<div class="wide"><table>
<tr><th colspan="5"></th><th class="left" colspan="8">Predicted</th></tr>
<tr><th>No.</th><th>Latitude</th><th>Longitude</th><th>Depth (km)</th><th>Mw</th>
<th>A</th><th>B</th><th>C</th><th>D</th><th>E</th><th>F</th><th>G</th><th>H</th></tr>
<tr><td>1</td><td>34.9</td><td>137.7</td><td>24.7</td><td>6.0</td>
<td>-5.77e-08</td><td>3.25e-07</td><td>1.15e-07</td><td>-4.76e-08</td><td>-1.93e-07</td><td>-2.27e-08</td><td>-4.51e-08</td><td>-2.30e-08</td></tr>
</table></div>

<p>To search again, edit the parameter file and run:</p>
<pre>slipwatch search --site /tmp/slipwatch-zqzq154r/site /tmp/slipwatch-zqzq154r/site/runs/5/jobpara.txt</pre>
<h2>Maps by magnitude</h2>
<p><img src="map-M6.0.png" alt="map-M6.0.png"></p>
</body>
</html>
' AS BLOB));
INSERT INTO "files" VALUES(6,'jobpara.txt',CAST('# プレスリップ検索パラメータ
#
# 検索範囲
lat_min:34.7
lat_max:35
dlat:0.1
lon_min:137.6
lon_max:137.9
dlon:0.1
mag_min:5.8
mag_max:6.2
dmag:0.2
#
# 歪の範囲
# 2026年03月18日14時00分時点のデータをもとにして
# 24時間階差を使用しています。
C:A: -2.116873e-07, -5.292182e-08,0,5.29e+00,-1.058436e-07
C:B: 3.034201e-07, 1.21368e-06,0,3.03e+01,6.068402e-07
C:C: 1.072215e-07, 4.288859e-07,0,1.07e+01,2.14443e-07
C:D: -1.748682e-07, -4.371705e-08,0,4.37e+00,-8.74341e-08
C:E: -7.243213e-07, -1.810803e-07,0,1.81e+01,-3.621606e-07
C:F: -8.122869e-08, -2.030717e-08,0,2.03e+00,-4.061434e-08
C:G: -1.743422e-07, -4.358556e-08,0,4.36e+00,-8.717112e-08
C:H: -8.779289e-08, -2.194822e-08,0,2.19e+00,-4.389644e-08
#
# C (used in the search)  name: min, max, rain, ratio to noise, difference
# N (not used)            name: rain, ratio to noise, difference
# run: 6
' AS BLOB));
INSERT INTO "files" VALUES(6,'candidates.csv',X'EFBBBF6E756D6265722C6C61742C6C6F6E2C64657074685F6B6D2C6D61676E69747564652C737472696B652C6469702C72616B652C6C656E6774685F6B6D2C77696474685F6B6D2C736C69705F6D2C6D69736669742C70726564696374656420412C70726564696374656420422C70726564696374656420432C70726564696374656420442C70726564696374656420452C70726564696374656420462C70726564696374656420472C70726564696374656420480D0A312C33342E392C3133372E372C32342E36363437322C362C3235382E3732372C31352E31393836372C3133322E373039312C31352E38343839332C372E3932343436362C302E333334313234382C302E333038393138322C2D352E373733323231652D30382C332E323531393432652D30372C312E313437303537652D30372C2D342E373539383836652D30382C2D312E393334373736652D30372C2D322E323639333839652D30382C2D342E353133333336652D30382C2D322E323935323437652D30380D0A322C33342E392C3133372E372C32342E36363437322C362E322C3235382E3732372C31352E31393836372C3133322E373039312C31392E39353236322C392E3937363331322C302E343230363338322C302E30373134303432362C2D312E303334333038652D30372C362E313438383834652D30372C322E343335363035652D30372C2D312E303038373537652D30372C2D332E373833373731652D30372C2D342E313831323939652D30382C2D382E393132353038652D30382C2D332E343531393733652D30380D0A');
INSERT INTO "files" VALUES(6,'map-all.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(6,'map-M5.8.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(6,'map-M6.0.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(6,'map-M6.2.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(6,'results.json',CAST('{
 "run": 6,
 "kind": "cycle",
 "time": "2026-03-18T14:00:00+09:00",
 "created": "2026-12-22T03:31:26+09:00",
 "origin": null,
 "folder": "/tmp/slipwatch-zqzq154r/site/runs/6",
 "parameter_file": "/tmp/slipwatch-zqzq154r/site/runs/6/jobpara.txt",
 "start": {
  "reason": "high_level",
  "stations": [
   "A",
   "B",
   "C",
   "D",
   "E",
   "F",
   "G",
   "H"
  ]
 },
 "stations": {
  "A": 3,
  "B": 3,
  "C": 3,
  "D": 3,
  "E": 3,
  "F": 3,
  "G": 3,
  "H": 3,
  "M": null
 },
 "missing": [],
 "incomplete": {},
 "data_time": "2026-03-18T05:00:00+00:00",
 "muted": [
  "M"
 ],
 "warnings": [],
 "assessment": {
  "reason": "slip",
  "names": [
   "B"
  ],
  "error": null,
  "lat": 34.9,
  "lon": 137.7,
  "depth_km": 24.6647,
  "magnitude": 6.19,
  "lag_hours": 24.0,
  "stack": 167.75345245429813,
  "surviving": 98.64922582259123,
  "score": 151.76803972706344,
  "threshold": 9.84193107519296,
  "verdict": "slip",
  "source": {
   "lat": 34.9,
   "lon": 137.7,
   "depth_km": 24.6647,
   "length_km": 17.7828,
   "magnitude": 6.19,
   "probability": 0.9790220905755654,
   "magnitude_range": [
    6.11,
    6.25
   ],
   "moment_nm": 2.404690556158004e+18,
   "lag_hours": 24.0,
   "stack": 167.75345245429813,
   "surviving": 98.64922582259123,
   "strongest": "B",
   "score": 151.76803972706344,
   "threshold": 9.84193107519296,
   "learned_days": 9,
   "aside": [],
   "log10_odds": {
    "noise": 6099.3,
    "disturbances": 76.5,
    "weather": 5.6,
    "reverse": 14.8
   },
   "candidates": [
    {
     "lat": 34.9,
     "lon": 137.7,
     "depth_km": 24.6647,
     "length_km": 17.7828,
     "magnitude": 6.19,
     "probability": 0.9790220905755654
    },
    {
     "lat": 34.9,
     "lon": 137.6,
     "depth_km": 25.2367,
     "length_km": 12.5893,
     "magnitude": 6.16,
     "probability": 0.01716454179940145
    },
    {
     "lat": 35.0,
     "lon": 137.7,
     "depth_km": 27.6923,
     "length_km": 25.1189,
     "magnitude": 6.2,
     "probability": 0.0015321617770997914
    },
    {
     "lat": 34.8,
     "lon": 137.7,
     "depth_km": 21.8298,
     "length_km": 12.5893,
     "magnitude": 6.08,
     "probability": 0.0012156055291786265
    },
    {
     "lat": 34.9,
     "lon": 137.8,
     "depth_km": 24.2962,
     "length_km": 12.5893,
     "magnitude": 6.08,
     "probability": 0.0010089402723361923
    },
    {
     "lat": 35.0,
     "lon": 137.6,
     "depth_km": 28.3827,
     "length_km": 12.5893,
     "magnitude": 6.14,
     "probability": 4.572454100240675e-05
    }
   ],
   "map": [
    [
     34.9,
     137.7,
     0.979022
    ],
    [
     34.9,
     137.6,
     0.017165
    ],
    [
     35.0,
     137.7,
     0.001532
    ],
    [
     34.8,
     137.7,
     0.001216
    ],
    [
     34.9,
     137.8,
     0.001009
    ],
    [
     35.0,
     137.6,
     4.6e-05
    ]
   ],
   "channels": [
    {
     "channel": "A",
     "aside": false,
     "observed": -1.0600444751759225e-07,
     "predicted": -1.0542746107904825e-07,
     "shared": -1.097363148501735e-11,
     "sigma": 2.6933668239079566e-09,
     "drift": -1.169922892070574e-09,
     "weight": -8.17279680046555e+23
    },
    {
     "channel": "B",
     "aside": false,
     "observed": 6.073735176495522e-07,
     "predicted": 6.065187977145402e-07,
     "shared": 5.736835932588742e-12,
     "sigma": 4.2747008290950614e-09,
     "drift": -1.681667062547465e-10,
     "weight": 4.76353724977994e+23
    },
    {
     "channel": "C",
     "aside": false,
     "observed": 2.151798164837758e-07,
     "predicted": 2.2558886052573153e-07,
     "shared": 7.055424439033782e-12,
     "sigma": 3.545223120122302e-09,
     "drift": -2.2068243196379789e-10,
     "weight": 1.5363116186862756e+24
    },
    {
     "channel": "D",
     "aside": false,
     "observed": -8.834924112742157e-08,
     "predicted": -9.351499413967383e-08,
     "shared": -2.5531129455353144e-12,
     "sigma": 3.0286464444732994e-09,
     "drift": 4.708737805052265e-10,
     "weight": 1.0397802253812034e+24
    },
    {
     "channel": "E",
     "aside": false,
     "observed": -3.6277692213486975e-07,
     "predicted": -3.666422077667662e-07,
     "shared": -5.92916641509727e-12,
     "sigma": 4.362154694163317e-09,
     "drift": 7.571666803740315e-10,
     "weight": -1.6538238134760956e+24
    },
    {
     "channel": "F",
     "aside": false,
     "observed": -4.121457730177705e-08,
     "predicted": -4.188453212719277e-08,
     "shared": -8.74238921540705e-12,
     "sigma": 2.9249464707515073e-09,
     "drift": -9.075818685998216e-10,
     "weight": -9.227937439466158e+24
    },
    {
     "channel": "G",
     "aside": false,
     "observed": -8.828319942016244e-08,
     "predicted": -8.581951776922603e-08,
     "shared": 4.7654285271121574e-12,
     "sigma": 3.750541489721837e-09,
     "drift": -7.166470273115011e-10,
     "weight": -9.265588183614425e+24
    },
    {
     "channel": "H",
     "aside": false,
     "observed": -4.167398790812238e-08,
     "predicted": -3.910145222993598e-08,
     "shared": -4.8250575418479245e-12,
     "sigma": 4.629696591318775e-09,
     "drift": -1.7845431989765848e-09,
     "weight": 1.9866694340725506e+23
    }
   ]
  },
  "growth": null,
  "episode": {
   "id": 1,
   "start": "2026-03-18T08:00:00+09:00",
   "first_detected": "2026-03-18T12:00:00+09:00",
   "end": "2026-03-18T14:00:00+09:00",
   "open": true,
   "lat": 34.9,
   "lon": 137.7,
   "depth_km": 24.6647,
   "length_km": 17.7828,
   "stack": 167.75345245429813,
   "magnitude": 6.19,
   "function": "linear",
   "trend": "steady"
  },
  "event": null,
  "ended": null,
  "figures": [
   "likelihood.png",
   "channels.png"
  ]
 },
 "dated": true,
 "lag_hours": 24.0,
 "grid": {
  "lat": [
   34.7,
   35.0,
   0.1
  ],
  "lon": [
   137.6,
   137.9,
   0.1
  ],
  "magnitude": [
   5.8,
   6.2,
   0.2
  ]
 },
 "conditions": [
  {
   "channel": "A",
   "used": true,
   "min": -2.116873e-07,
   "max": -5.292182e-08,
   "rain": false,
   "ratio": 5.29,
   "difference": -1.058436e-07
  },
  {
   "channel": "B",
   "used": true,
   "min": 3.034201e-07,
   "max": 1.21368e-06,
   "rain": false,
   "ratio": 30.3,
   "difference": 6.068402e-07
  },
  {
   "channel": "C",
   "used": true,
   "min": 1.072215e-07,
   "max": 4.288859e-07,
   "rain": false,
   "ratio": 10.7,
   "difference": 2.14443e-07
  },
  {
   "channel": "D",
   "used": true,
   "min": -1.748682e-07,
   "max": -4.371705e-08,
   "rain": false,
   "ratio": 4.37,
   "difference": -8.74341e-08
  },
  {
   "channel": "E",
   "used": true,
   "min": -7.243213e-07,
   "max": -1.810803e-07,
   "rain": false,
   "ratio": 18.1,
   "difference": -3.621606e-07
  },
  {
   "channel": "F",
   "used": true,
   "min": -8.122869e-08,
   "max": -2.030717e-08,
   "rain": false,
   "ratio": 2.03,
   "difference": -4.061434e-08
  },
  {
   "channel": "G",
   "used": true,
   "min": -1.743422e-07,
   "max": -4.358556e-08,
   "rain": false,
   "ratio": 4.36,
   "difference": -8.717112e-08
  },
  {
   "channel": "H",
   "used": true,
   "min": -8.779289e-08,
   "max": -2.194822e-08,
   "rain": false,
   "ratio": 2.19,
   "difference": -4.389644e-08
  }
 ],
 "error": null,
 "coverage": {
  "nodes": 16,
  "nodes_off_plate": 0,
  "nodes_breaking_surface": 0,
  "trials": 48,
  "trials_breaking_surface": 0
 },
 "exclusions": [
  {
   "channel": "E",
   "ruled_out": 42,
   "alone": 0
  },
  {
   "channel": "A",
   "ruled_out": 41,
   "alone": 0
  },
  {
   "channel": "B",
   "ruled_out": 39,
   "alone": 0
  },
  {
   "channel": "D",
   "ruled_out": 39,
   "alone": 0
  },
  {
   "channel": "C",
   "ruled_out": 37,
   "alone": 0
  },
  {
   "channel": "F",
   "ruled_out": 33,
   "alone": 0
  },
  {
   "channel": "G",
   "ruled_out": 31,
   "alone": 0
  },
  {
   "channel": "H",
   "ruled_out": 28,
   "alone": 0
  }
 ],
 "nearest_miss": null,
 "figures": [
  "likelihood.png",
  "channels.png",
  "map-all.png",
  "map-M6.0.png",
  "map-M6.2.png"
 ],
 "provenance": {
  "version": "0.1.0",
  "settings": {
   "name": "Released",
   "notice": "SYNTHETIC records",
   "timezone": "Asia/Tokyo",
   "language": "en",
   "plate": {
    "file": [],
    "model": "nankai",
    "slip_azimuth": 125.0,
    "max_gap_km": null
   },
   "search": {
    "lat": [
     34.7,
     35.0,
     0.1
    ],
    "lon": [
     137.6,
     137.9,
     0.1
    ],
    "magnitude": [
     5.8,
     6.2,
     0.2
    ],
    "lag_hours": null
   },
   "levels": {},
   "start": {
    "level": 2,
    "neighbours": 3,
    "radius_km": 30.0,
    "groups": []
   },
   "selection": {
    "ratio": 0.7,
    "window": [
     0.5,
     2.0
    ]
   },
   "incoming": {
    "folder": "incoming",
    "max_age_minutes": 60.0
   },
   "records": {
    "folder": "raw",
    "step_hours": 1.0,
    "lags_hours": [
     24.0
    ],
    "timezone": null,
    "unit": null,
    "missing": [],
    "barometers": {},
    "rain_gauges": {},
    "gauge_reach_km": 30.0,
    "rain_mm": 5.0,
    "rain_hours": 12.0,
    "step_sigmas": 8.0,
    "common_weather": true,
    "noise_rule": "jma"
   },
   "detector": {
    "false_alarms_per_year": 1.0,
    "lags_hours": [
     24.0
    ],
    "average": null,
    "history_days": null,
    "model_error": 0.25,
    "growth": 0.2,
    "end_after_cycles": 2
   },
   "fit": {
    "lat": null,
    "lon": null,
    "patch_km": [
     20.0,
     20.0
    ],
    "length_km": [
     10.0,
     40.0,
     10.0
    ],
    "width_km": [
     10.0,
     30.0,
     10.0
    ],
    "slip_mm": [
     1.0,
     100.0
    ],
    "tremor_radius_km": 10.0,
    "trend_days": null,
    "average_hours": null,
    "common_shift": "auto"
   },
   "invert": {
    "lat": null,
    "lon": null,
    "spacing": 0.3,
    "tolerance": 0.005,
    "checkerboard": null
   },
   "medium": {
    "rigidity_gpa": 30.0,
    "poisson": 0.25
   },
   "scaling": {
    "slope": 0.5,
    "intercept": -1.8,
    "width_to_length": 0.5
   },
   "daemon": {
    "minute": 5,
    "wait_minutes": 10.0,
    "catch_up_hours": 744,
    "stuck_minutes": 30.0
   },
   "health": {
    "dead_fraction": 0.3,
    "stale_minutes": 90.0,
    "digest_hour": null,
    "metrics_file": "www/slipwatch.prom"
   },
   "failover": {
    "role_file": null,
    "role_command": [],
    "lease_seconds": 60.0
   },
   "mail": {
    "to": [
     "duty@example.org"
    ],
    "by_verdict": {
     "slip": null,
     "unclear": null,
     "local": null
    },
    "admins": [],
    "from": "slipwatch@localhost",
    "smtp": null
   },
   "smtp": null
  },
  "inputs": {
   "monitor.yaml": "101361ad1958016be9cdcb998023a50ed674cab63f04355ee40d74955391b2ba",
   "channels.csv": "eb074f5465c250138a8620caefa5dbe9ed66fd91a8c29ed62c479a77fe55cace",
   "noise.csv": "3120533c8dbac151699332fe93d37dcac85f4c4c2f84e3c96dcfa4994be14060"
  },
  "channels": [
   {
    "name": "A",
    "station": "A",
    "kind": "volumetric",
    "lat": 34.8,
    "lon": 137.5,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "B",
    "station": "B",
    "kind": "volumetric",
    "lat": 34.8,
    "lon": 137.7,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "C",
    "station": "C",
    "kind": "volumetric",
    "lat": 34.8,
    "lon": 137.9,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "D",
    "station": "D",
    "kind": "volumetric",
    "lat": 35.1,
    "lon": 137.8,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "E",
    "station": "E",
    "kind": "volumetric",
    "lat": 35.0,
    "lon": 137.5,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "F",
    "station": "F",
    "kind": "volumetric",
    "lat": 34.65,
    "lon": 137.6,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "G",
    "station": "G",
    "kind": "volumetric",
    "lat": 34.65,
    "lon": 138.0,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "H",
    "station": "H",
    "kind": "volumetric",
    "lat": 34.95,
    "lon": 138.05,
    "azimuth": 0.0,
    "gain": 1.0
   },
   {
    "name": "M",
    "station": "M",
    "kind": "volumetric",
    "lat": 34.6,
    "lon": 138.8,
    "azimuth": 0.0,
    "gain": 1.0
   }
  ]
 }
}' AS BLOB));
INSERT INTO "files" VALUES(6,'likelihood.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(6,'channels.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(6,'report.txt',CAST('OWN TEMPLATE Released run 6 20
2 slips on the plate would explain the changes. The closest fit is Mw 6.2 at 34.9°N, 137.7°E, 24.7 km deep.
count 2 of 2
2 34.9 137.7 6.2 6.15e-07 0.07
24.66 258.73 15.20 132.71 19.95 9.98 0.42
1 34.9 137.7 6.0 3.25e-07 0.31
24.66 258.73 15.20 132.71 15.85 7.92 0.33
2 34.9 137.7 6.2 6.15e-07 0.07
24.66 258.73 15.20 132.71 19.95 9.98 0.42
Mw 6.0: 1 at 34.9, 137.7
Mw 6.2: 1 at 34.9, 137.7
used A -2.12e-07 -5.29e-08
used B 3.03e-07 1.21e-06
used C 1.07e-07 4.29e-07
used D -1.75e-07 -4.37e-08
used E -7.24e-07 -1.81e-07
used F -8.12e-08 -2.03e-08
used G -1.74e-07 -4.36e-08
used H -8.78e-08 -2.19e-08
unused 
level 3: A B C D E F G H
grid {"lat": [34.7, 35.0, 0.1], "lon": [137.6, 137.9, 0.1], "magnitude": [5.8, 6.2, 0.2]} lag 24.0 conditions 8
stations {"A": 3, "B": 3, "C": 3, "D": 3, "E": 3, "F": 3, "G": 3, "H": 3, "M": null} coverage 48 of 16
exclusions 8 miss None error None warnings []
' AS BLOB));
INSERT INTO "files" VALUES(6,'report.html',CAST('<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Released: run 6</title>
<style>
body { margin: 0 auto; padding: 12px; max-width: 900px; font: 16px/1.5 sans-serif; color: #1f2933; background: #fff; overflow-wrap: anywhere }
h1 { font-size: 20px; line-height: 1.4; margin: 8px 0 }
h2 { font-size: 17px; margin: 24px 0 6px; border-bottom: 1px solid #cbd2d9 }
p { margin: 6px 0 }
img { max-width: 100%; height: auto }
table { border-collapse: collapse; font-size: 14px }
th, td { padding: 3px 8px; border-bottom: 1px solid #e4e7eb; text-align: right; white-space: nowrap }
th:first-child, td:first-child, .left { text-align: left }
pre { padding: 8px; background: #f5f7fa; font-size: 13px; white-space: pre-wrap }
.wide { overflow-x: auto }
.small { font-size: 14px; color: #52606d }
.alert { padding: 8px 12px; background: #b3161a; color: #fff; font-weight: bold }
.note { padding: 6px 12px; background: #fff6d6; border-left: 4px solid #d9a400 }
.level { padding: 1px 8px; border: 1px solid #7b8794; border-radius: 4px; white-space: nowrap }
</style>
</head>
<body>
<h1 style="padding: 10px 12px; background: #b3161a; color: #fff">SLIP: Mw 6.2 near 34.9°N, 137.7°E explains the network, even without its strongest station.</h1>
<p>Episode 1, first detected at 2026-03-18 12:00 JST, is still open.</p>
<p class="note">SYNTHETIC records</p>
<p class="small">Search for slip on the plate boundary · Released · 2026-03-18 14:00 JST · run 6</p>
<p class="alert">A station is at level 3.</p>
<p>The search started because the levels changed, with a high level at A, B, C, D, E, F, G, H.</p>
<p><span class="level" style="background: #d7191c; color: #fff">Level 3</span> A, B, C, D, E, F, G, H</p>
<p class="note">Muted by an operator: M</p>

<p><img src="likelihood.png" alt="Map of where the slip is likely to be"></p>
<p><img src="channels.png" alt="Observed and predicted change at each channel"></p>
<h2>The case for slip</h2>
<p>Best fit to the change over 24 h: Mw 6.19 (90%: 6.1 to 6.2) at 34.9°N, 137.7°E, 24.7 km deep.</p>
<p>8 channels stack to 167.8 sigma. At least 98.6 is left without any one station (the strongest is B) or a common shift. The score is 151.8, and the alarm rings at 9.8.</p>
<p>The closest rival is weather; the model&#39;s odds for slip are about 400,000 to 1.</p>
<p>Noise and threshold were learned from 9 days of this site&#39;s past.</p>
<h2>Likeliest places</h2>
<div class="wide"><table>
<tr><th>No.</th><th>Latitude</th><th>Longitude</th><th>Depth (km)</th><th>Mw</th><th>Probability (%)</th></tr>
<tr><td>1</td><td>34.9</td><td>137.7</td><td>24.7</td><td>6.19</td><td>97.9</td></tr>
<tr><td>2</td><td>34.9</td><td>137.6</td><td>25.2</td><td>6.16</td><td>1.7</td></tr>
<tr><td>3</td><td>35.0</td><td>137.7</td><td>27.7</td><td>6.20</td><td>0.2</td></tr>
<tr><td>4</td><td>34.8</td><td>137.7</td><td>21.8</td><td>6.08</td><td>0.1</td></tr>
<tr><td>5</td><td>34.9</td><td>137.8</td><td>24.3</td><td>6.08</td><td>0.1</td></tr>
<tr><td>6</td><td>35.0</td><td>137.6</td><td>28.4</td><td>6.14</td><td>0.0</td></tr>
</table></div>
<h2>Observed against predicted</h2>
<div class="wide"><table>
<tr><th>Channel</th><th>Observed</th><th>Shared noise</th><th>Predicted</th><th>σ</th></tr>
<tr><td>B</td><td>6.07e-07</td><td></td><td>6.07e-07</td><td>4.27e-09</td></tr>
<tr><td>E</td><td>-3.63e-07</td><td></td><td>-3.67e-07</td><td>4.36e-09</td></tr>
<tr><td>C</td><td>2.15e-07</td><td></td><td>2.26e-07</td><td>3.55e-09</td></tr>
<tr><td>A</td><td>-1.06e-07</td><td></td><td>-1.05e-07</td><td>2.69e-09</td></tr>
<tr><td>D</td><td>-8.83e-08</td><td></td><td>-9.35e-08</td><td>3.03e-09</td></tr>
<tr><td>G</td><td>-8.83e-08</td><td></td><td>-8.58e-08</td><td>3.75e-09</td></tr>
<tr><td>F</td><td>-4.12e-08</td><td></td><td>-4.19e-08</td><td>2.92e-09</td></tr>
<tr><td>H</td><td>-4.17e-08</td><td></td><td>-3.91e-08</td><td>4.63e-09</td></tr>
</table></div>
<p class="small">Up to 30 channels, largest first, less their usual drift. Shared noise, shown where it matters, is the part that the other channels account for.</p>

<h2>Search for slip on the plate boundary</h2>
<p class="small">The window search uses only the channels that moved, and does not decide the verdict.</p>
<p>2 slips on the plate would explain the changes. The closest fit is Mw 6.2 at 34.9°N, 137.7°E, 24.7 km deep.</p>
<p><img src="map-all.png" alt="2 slips on the plate would explain the changes. The closest fit is Mw 6.2 at 34.9°N, 137.7°E, 24.7 km deep."></p>
<p class="note">Candidates are not proof of slip: rain and pumping also produce them. Check the other records, the way the change developed and the weather before acting.</p>

<h2>Search range</h2>
<div>Latitude 34.7 to 35.0, step 0.1</div>
<div>Longitude 137.6 to 137.9, step 0.1</div>
<div>Mw 5.8 to 6.2, step 0.2</div>
<p class="small">Tried 48 faults. Of 16 nodes, 0 were skipped for lack of plate data, and at 0 a fault would break the surface (0 faults skipped).</p>

<h2>Conditions</h2>
<div>Time of the data: 2026-03-18 14:00 JST</div>
<div>Difference over: 24 h</div>
<div class="wide"><table>
<tr><th>Channel</th><th>Observed</th><th>Ratio</th><th>Noise</th>
<th>Min</th><th>Max</th></tr>
<tr><td>A</td><td>-1.06e-07</td><td>5.29</td><td>dry</td>
<td>-2.12e-07</td><td>-5.29e-08</td></tr>
<tr><td>B</td><td>6.07e-07</td><td>30.30</td><td>dry</td>
<td>3.03e-07</td><td>1.21e-06</td></tr>
<tr><td>C</td><td>2.14e-07</td><td>10.70</td><td>dry</td>
<td>1.07e-07</td><td>4.29e-07</td></tr>
<tr><td>D</td><td>-8.74e-08</td><td>4.37</td><td>dry</td>
<td>-1.75e-07</td><td>-4.37e-08</td></tr>
<tr><td>E</td><td>-3.62e-07</td><td>18.10</td><td>dry</td>
<td>-7.24e-07</td><td>-1.81e-07</td></tr>
<tr><td>F</td><td>-4.06e-08</td><td>2.03</td><td>dry</td>
<td>-8.12e-08</td><td>-2.03e-08</td></tr>
<tr><td>G</td><td>-8.72e-08</td><td>4.36</td><td>dry</td>
<td>-1.74e-07</td><td>-4.36e-08</td></tr>
<tr><td>H</td><td>-4.39e-08</td><td>2.19</td><td>dry</td>
<td>-8.78e-08</td><td>-2.19e-08</td></tr>
</table></div>

<p class="small">The ratio is the difference over the level-1 noise, dry or rain as marked.</p>

<h2>Results</h2>
<div class="wide"><table>
<tr><th colspan="5"></th><th class="left" colspan="8">Predicted</th></tr>
<tr><th>No.</th><th>Latitude</th><th>Longitude</th><th>Depth (km)</th><th>Mw</th>
<th>A</th><th>B</th><th>C</th><th>D</th><th>E</th><th>F</th><th>G</th><th>H</th></tr>
<tr><td>1</td><td>34.9</td><td>137.7</td><td>24.7</td><td>6.0</td>
<td>-5.77e-08</td><td>3.25e-07</td><td>1.15e-07</td><td>-4.76e-08</td><td>-1.93e-07</td><td>-2.27e-08</td><td>-4.51e-08</td><td>-2.30e-08</td></tr>
<tr><td>2</td><td>34.9</td><td>137.7</td><td>24.7</td><td>6.2</td>
<td>-1.03e-07</td><td>6.15e-07</td><td>2.44e-07</td><td>-1.01e-07</td><td>-3.78e-07</td><td>-4.18e-08</td><td>-8.91e-08</td><td>-3.45e-08</td></tr>
</table></div>

<p>To search again, edit the parameter file and run:</p>
<pre>slipwatch search --site /tmp/slipwatch-zqzq154r/site /tmp/slipwatch-zqzq154r/site/runs/6/jobpara.txt</pre>
<h2>Maps by magnitude</h2>
<p><img src="map-M6.0.png" alt="map-M6.0.png"></p>
<p><img src="map-M6.2.png" alt="map-M6.2.png"></p>
</body>
</html>
' AS BLOB));
INSERT INTO "files" VALUES(7,'report.txt',CAST('SLIP growing: episode 1 near 34.9°N, 137.7°E has reached Mw 6.2.
The slip is SPEEDING UP. Best time function: exponential (AIC of the others: power law to failure +23.1, linear +33.9, logarithmic +68.7).
Episode 1 began about 2026-03-18 07:00 JST and was first detected at 2026-03-18 12:00 JST.
You will be mailed again if it grows, and when it ends.

SYNTHETIC records

● Notice (Released, 2026-03-18 15:00 JST, run 7)
No search: A, B, C, D, E, F, G, H still raised, but no level has changed since the last cycle.
Level 3: A, B, C, D, E, F, G, H
Muted by an operator: M

● The case for slip
Best fit to the change over 24 h: Mw 6.25 (90%: 6.2 to 6.3) at 34.9°N, 137.7°E, 24.7 km deep.
8 channels stack to 206.6 sigma. At least 121.8 is left without any one station (the strongest is B) or a common shift. The score is 187.3, and the alarm rings at 9.8.
The closest rival is weather; the model''s odds for slip are about 500,000 to 1.
Noise and threshold were learned from 9 days of this site''s past.

● Likeliest places
No. 1: 34.9°N, 137.7°E, depth 24.7 km, Mw 6.25 (98.0%)
No. 2: 34.9°N, 137.6°E, depth 25.2 km, Mw 6.22 (1.6%)
No. 3: 35.0°N, 137.7°E, depth 27.7 km, Mw 6.26 (0.1%)
No. 4: 34.8°N, 137.7°E, depth 21.8 km, Mw 6.14 (0.1%)
No. 5: 34.9°N, 137.8°E, depth 24.3 km, Mw 6.14 (0.1%)

● Observed against predicted
B  observed 7.48e-07, predicted 7.44e-07, sigma 4.27e-09
E  observed -4.48e-07, predicted -4.50e-07, sigma 4.36e-09
C  observed 2.65e-07, predicted 2.77e-07, sigma 3.55e-09
A  observed -1.32e-07, predicted -1.29e-07, sigma 2.69e-09
D  observed -1.09e-07, predicted -1.15e-07, sigma 3.03e-09
G  observed -1.07e-07, predicted -1.05e-07, sigma 3.75e-09
F  observed -5.09e-08, predicted -5.14e-08, sigma 2.92e-09
H  observed -5.20e-08, predicted -4.79e-08, sigma 4.63e-09
* Up to 30 channels, largest first, less their usual drift. Shared noise, shown where it matters, is the part that the other channels account for.
' AS BLOB));
INSERT INTO "files" VALUES(7,'report.html',CAST('<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Released: run 7</title>
<style>
body { margin: 0 auto; padding: 12px; max-width: 900px; font: 16px/1.5 sans-serif; color: #1f2933; background: #fff; overflow-wrap: anywhere }
h1 { font-size: 20px; line-height: 1.4; margin: 8px 0 }
h2 { font-size: 17px; margin: 24px 0 6px; border-bottom: 1px solid #cbd2d9 }
p { margin: 6px 0 }
img { max-width: 100%; height: auto }
table { border-collapse: collapse; font-size: 14px }
th, td { padding: 3px 8px; border-bottom: 1px solid #e4e7eb; text-align: right; white-space: nowrap }
th:first-child, td:first-child, .left { text-align: left }
pre { padding: 8px; background: #f5f7fa; font-size: 13px; white-space: pre-wrap }
.wide { overflow-x: auto }
.small { font-size: 14px; color: #52606d }
.alert { padding: 8px 12px; background: #b3161a; color: #fff; font-weight: bold }
.note { padding: 6px 12px; background: #fff6d6; border-left: 4px solid #d9a400 }
.level { padding: 1px 8px; border: 1px solid #7b8794; border-radius: 4px; white-space: nowrap }
</style>
</head>
<body>
<h1 style="padding: 10px 12px; background: #b3161a; color: #fff">SLIP growing: episode 1 near 34.9°N, 137.7°E has reached Mw 6.2.</h1>
<p>The slip is SPEEDING UP. Best time function: exponential (AIC of the others: power law to failure +23.1, linear +33.9, logarithmic +68.7).</p>
<p>Episode 1 began about 2026-03-18 07:00 JST and was first detected at 2026-03-18 12:00 JST.</p>
<p>You will be mailed again if it grows, and when it ends.</p>
<p class="note">SYNTHETIC records</p>
<p class="small">Released · 2026-03-18 15:00 JST · run 7</p>
<p><span class="level" style="background: #d7191c; color: #fff">Level 3</span> A, B, C, D, E, F, G, H</p>
<p class="note">Muted by an operator: M</p>

<p><img src="likelihood.png" alt="Map of where the slip is likely to be"></p>
<p><img src="stacked.png" alt="The stacked series and its time function"></p>
<p><img src="channels.png" alt="Observed and predicted change at each channel"></p>
<h2>The case for slip</h2>
<p>Best fit to the change over 24 h: Mw 6.25 (90%: 6.2 to 6.3) at 34.9°N, 137.7°E, 24.7 km deep.</p>
<p>8 channels stack to 206.6 sigma. At least 121.8 is left without any one station (the strongest is B) or a common shift. The score is 187.3, and the alarm rings at 9.8.</p>
<p>The closest rival is weather; the model&#39;s odds for slip are about 500,000 to 1.</p>
<p>Noise and threshold were learned from 9 days of this site&#39;s past.</p>
<h2>Likeliest places</h2>
<div class="wide"><table>
<tr><th>No.</th><th>Latitude</th><th>Longitude</th><th>Depth (km)</th><th>Mw</th><th>Probability (%)</th></tr>
<tr><td>1</td><td>34.9</td><td>137.7</td><td>24.7</td><td>6.25</td><td>98.0</td></tr>
<tr><td>2</td><td>34.9</td><td>137.6</td><td>25.2</td><td>6.22</td><td>1.6</td></tr>
<tr><td>3</td><td>35.0</td><td>137.7</td><td>27.7</td><td>6.26</td><td>0.1</td></tr>
<tr><td>4</td><td>34.8</td><td>137.7</td><td>21.8</td><td>6.14</td><td>0.1</td></tr>
<tr><td>5</td><td>34.9</td><td>137.8</td><td>24.3</td><td>6.14</td><td>0.1</td></tr>
<tr><td>6</td><td>35.0</td><td>137.6</td><td>28.4</td><td>6.19</td><td>0.0</td></tr>
</table></div>
<h2>Observed against predicted</h2>
<div class="wide"><table>
<tr><th>Channel</th><th>Observed</th><th>Shared noise</th><th>Predicted</th><th>σ</th></tr>
<tr><td>B</td><td>7.48e-07</td><td></td><td>7.44e-07</td><td>4.27e-09</td></tr>
<tr><td>E</td><td>-4.48e-07</td><td></td><td>-4.50e-07</td><td>4.36e-09</td></tr>
<tr><td>C</td><td>2.65e-07</td><td></td><td>2.77e-07</td><td>3.55e-09</td></tr>
<tr><td>A</td><td>-1.32e-07</td><td></td><td>-1.29e-07</td><td>2.69e-09</td></tr>
<tr><td>D</td><td>-1.09e-07</td><td></td><td>-1.15e-07</td><td>3.03e-09</td></tr>
<tr><td>G</td><td>-1.07e-07</td><td></td><td>-1.05e-07</td><td>3.75e-09</td></tr>
<tr><td>F</td><td>-5.09e-08</td><td></td><td>-5.14e-08</td><td>2.92e-09</td></tr>
<tr><td>H</td><td>-5.20e-08</td><td></td><td>-4.79e-08</td><td>4.63e-09</td></tr>
</table></div>
<p class="small">Up to 30 channels, largest first, less their usual drift. Shared noise, shown where it matters, is the part that the other channels account for.</p>

<p class="small">No search: A, B, C, D, E, F, G, H still raised, but no level has changed since the last cycle.</p>
</body>
</html>
' AS BLOB));
INSERT INTO "files" VALUES(7,'likelihood.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(7,'stacked.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
INSERT INTO "files" VALUES(7,'channels.png',X'89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B550000000A49444154789C636000000002000148AFA4710000000049454E44AE426082');
CREATE TABLE messages (
	id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	sender TEXT NOT NULL, 
	created DATETIME NOT NULL, 
	waiting JSON NOT NULL, 
	refused JSON NOT NULL, 
	attempts INTEGER NOT NULL, 
	due DATETIME, 
	error TEXT, 
	body BLOB, 
	PRIMARY KEY (id)
);
INSERT INTO "messages" VALUES(1,'20261222-033122-run-1-aa87eb.eml','slipwatch@localhost','2026-12-21 18:31:22.955656','[]','{}',1,NULL,NULL,NULL);
INSERT INTO "messages" VALUES(2,'20261222-033125-run-5-ab7105.eml','slipwatch@localhost','2026-12-21 18:31:25.955153','["duty@example.org"]','{}',1,'2026-12-21 18:31:40.994931','/tmp/slipwatch-zqzq154r/site/mail: File exists. Check disk space and permissions.',X'5375626A6563743A205B52656C65617365645D204F70657261746F722773207365617263683A203120736C69702063616E6469646174652C0D0A204D7720362E302028323032362D30332D31382031323A3030204A5354290D0A46726F6D3A20736C69707761746368406C6F63616C686F73740D0A546F3A2064757479406578616D706C652E6F72670D0A446174653A205475652C2032322044656320323032362030333A33313A3235202B303930300D0A4D6573736167652D49443A203C6162373130353537383865643432666661386236313436373765616631353062406C6F63616C686F73743E0D0A4175746F2D5375626D69747465643A206175746F2D67656E6572617465640D0A4D494D452D56657273696F6E3A20312E300D0A436F6E74656E742D547970653A206D756C7469706172742F6D697865643B20626F756E646172793D223D3D3D3D3D3D3D3D3D3D3D3D3D3D3D353635333937363731353038353431393939363D3D220D0A0D0A2D2D3D3D3D3D3D3D3D3D3D3D3D3D3D3D3D353635333937363731353038353431393939363D3D0D0A436F6E74656E742D547970653A206D756C7469706172742F616C7465726E61746976653B0D0A20626F756E646172793D223D3D3D3D3D3D3D3D3D3D3D3D3D3D3D373634393030363537363431313737323834303D3D220D0A0D0A2D2D3D3D3D3D3D3D3D3D3D3D3D3D3D3D3D373634393030363537363431313737323834303D3D0D0A436F6E74656E742D547970653A20746578742F706C61696E3B20636861727365743D227574662D38220D0A436F6E74656E742D5472616E736665722D456E636F64696E673A2071756F7465642D7072696E7461626C650D0A0D0A4F574E2054454D504C4154452052656C65617365642072756E20352032300D0A4F6E6520736C6970206F6E2074686520706C61746520776F756C64206578706C61696E20746865206368616E6765733A204D7720362E302061742033342E393D43323D42304E2C203133372E373D0D0A3D43323D4230452C2032342E37206B6D20646565702E0D0A636F756E742031206F6620310D0A312033342E39203133372E3720362E3020332E3235652D303720302E30330D0A32342E3636203235382E37332031352E3230203133322E37312031352E383520372E393220302E33330D0A312033342E39203133372E3720362E3020332E3235652D303720302E30330D0A32342E3636203235382E37332031352E3230203133322E37312031352E383520372E393220302E33330D0A312033342E39203133372E3720362E3020332E3235652D303720302E30330D0A32342E3636203235382E37332031352E3230203133322E37312031352E383520372E393220302E33330D0A4D7720362E303A20312061742033342E392C203133372E370D0A757365642041202D312E3131652D3037202D322E3737652D30380D0A75736564204220312E3633652D303720362E3533652D30370D0A75736564204320352E3737652D303820322E3331652D30370D0A757365642044202D392E3336652D3038202D322E3334652D30380D0A757365642045202D332E3931652D3037202D392E3737652D30380D0A757365642046202D342E3338652D3038202D312E3039652D30380D0A757365642047202D392E3932652D3038202D322E3438652D30380D0A757365642048202D342E3934652D3038202D312E3234652D30380D0A756E757365643D32300D0A6C6576656C20333A2041204220432044204520470D0A6C6576656C20313A204620480D0A67726964207B226C6174223A205B33342E372C2033352E302C20302E315D2C20226C6F6E223A205B3133372E362C203133372E392C20302E315D2C20226D61676E6974756465223A205B352E383D0D0A2C20362E322C20302E325D7D206C61672032342E3020636F6E646974696F6E7320380D0A73746174696F6E73207B2241223A20332C202242223A20332C202243223A20332C202244223A20332C202245223A20332C202246223A20312C202247223A20332C202248223A20312C20224D223D0D0A3A206E756C6C7D20636F766572616765203438206F662031360D0A6578636C7573696F6E732038206D697373204E6F6E65206572726F72204E6F6E65207761726E696E6773205B5D0D0A0D0A2D2D3D3D3D3D3D3D3D3D3D3D3D3D3D3D3D373634393030363537363431313737323834303D3D0D0A4D494D452D56657273696F6E3A20312E300D0A436F6E74656E742D547970653A206D756C7469706172742F72656C617465643B0D0A20626F756E646172793D223D3D3D3D3D3D3D3D3D3D3D3D3D3D3D323232343133363239383438323233373939313D3D220D0A0D0A2D2D3D3D3D3D3D3D3D3D3D3D3D3D3D3D3D323232343133363239383438323233373939313D3D0D0A436F6E74656E742D547970653A20746578742F68746D6C3B20636861727365743D227574662D38220D0A436F6E74656E742D5472616E736665722D456E636F64696E673A2071756F7465642D7072696E7461626C650D0A0D0A3C21646F63747970652068746D6C3E0D0A3C68746D6C206C616E673D334422656E223E0D0A3C686561643E0D0A3C6D65746120636861727365743D3344227574662D38223E0D0A3C6D657461206E616D653D33442276696577706F72742220636F6E74656E743D33442277696474683D33446465766963652D77696474682C20696E697469616C2D7363616C653D334431223E0D0A3C7469746C653E52656C65617365643A2072756E20353C2F7469746C653E0D0A3C7374796C653E0D0A626F6479207B206D617267696E3A2030206175746F3B2070616464696E673A20313270783B206D61782D77696474683A2039303070783B20666F6E743A20313670782F312E352073616E732D733D0D0A657269663B20636F6C6F723A20233166323933333B206261636B67726F756E643A20236666663B206F766572666C6F772D777261703A20616E797768657265207D0D0A6831207B20666F6E742D73697A653A20323070783B206C696E652D6865696768743A20312E343B206D617267696E3A203870782030207D0D0A6832207B20666F6E742D73697A653A20313770783B206D617267696E3A20323470782030203670783B20626F726465722D626F74746F6D3A2031707820736F6C69642023636264326439207D0D0A70207B206D617267696E3A203670782030207D0D0A696D67207B206D61782D77696474683A20313030253B206865696768743A206175746F207D0D0A7461626C65207B20626F726465722D636F6C6C617073653A20636F6C6C617073653B20666F6E742D73697A653A2031347078207D0D0A74682C207464207B2070616464696E673A20337078203870783B20626F726465722D626F74746F6D3A2031707820736F6C696420236534653765623B20746578742D616C69676E3A20726967683D0D0A743B2077686974652D73706163653A206E6F77726170207D0D0A74683A66697273742D6368696C642C2074643A66697273742D6368696C642C202E6C656674207B20746578742D616C69676E3A206C656674207D0D0A707265207B2070616464696E673A203870783B206261636B67726F756E643A20236635663766613B20666F6E742D73697A653A20313370783B2077686974652D73706163653A207072652D77723D0D0A6170207D0D0A2E77696465207B206F766572666C6F772D783A206175746F207D0D0A2E736D616C6C207B20666F6E742D73697A653A20313470783B20636F6C6F723A2023353236303664207D0D0A2E616C657274207B2070616464696E673A2038707820313270783B206261636B67726F756E643A20236233313631613B20636F6C6F723A20236666663B20666F6E742D7765696768743A20626F3D0D0A6C64207D0D0A2E6E6F7465207B2070616464696E673A2036707820313270783B206261636B67726F756E643A20236666663664363B20626F726465722D6C6566743A2034707820736F6C6964202364396134303D0D0A30207D0D0A2E6C6576656C207B2070616464696E673A20317078203870783B20626F726465723A2031707820736F6C696420233762383739343B20626F726465722D7261646975733A203470783B207768693D0D0A74652D73706163653A206E6F77726170207D0D0A3C2F7374796C653E0D0A3C2F686561643E0D0A3C626F64793E0D0A3C7020636C6173733D3344226E6F7465223E53594E544845544943207265636F7264733C2F703E0D0A3C7020636C6173733D334422736D616C6C223E53656172636820666F7220736C6970206F6E2074686520706C61746520626F756E64617279203D43323D42372052656C6561736564203D43323D0D0A3D423720323032362D30332D31382031323A3030204A5354203D43323D42372072756E20353C2F703E0D0A3C68313E4F6E6520736C6970206F6E2074686520706C61746520776F756C64206578706C61696E20746865206368616E6765733A204D7720362E302061742033342E393D43323D42304E2C20313D0D0A33372E373D43323D4230452C2032342E37206B6D20646565702E3C2F68313E0D0A3C7020636C6173733D334422616C657274223E412073746174696F6E20697320617420746865206571756976616C656E74206F66206C6576656C20332C206A756467696E6720627920746865203D0D0A706172616D657465722066696C65262333393B7320726174696F732E3C2F703E0D0A3C703E416E206F70657261746F72206D6164652074686973207365617263682066726F6D2072756E20312E3C2F703E0D0A3C703E3C7370616E20636C6173733D3344226C6576656C22207374796C653D3344226261636B67726F756E643A20236437313931633B20636F6C6F723A2023666666223E4C6576656C20333C2F3D0D0A7370616E3E20412C20422C20432C20442C20452C20473C2F703E0D0A3C703E3C7370616E20636C6173733D3344226C6576656C22207374796C653D3344226261636B67726F756E643A20236666653134643B20636F6C6F723A2023303030223E4C6576656C20313C2F3D0D0A7370616E3E20462C20483C2F703E0D0A0D0A3C703E3C696D67207372633D3344226369643A6D61702D616C6C2E706E6740736C697077617463682220616C743D3344224F6E6520736C6970206F6E2074686520706C61746520776F756C64203D0D0A6578706C61696E20746865206368616E6765733A204D7720362E302061742033342E393D43323D42304E2C203133372E373D43323D4230452C2032342E37206B6D20646565702E223E3C2F703E0D0A3C7020636C6173733D3344226E6F7465223E43616E6469646174657320617265206E6F742070726F6F66206F6620736C69703A207261696E20616E642070756D70696E6720616C736F2070726F3D0D0A64756365207468656D2E20436865636B20746865206F74686572207265636F7264732C207468652077617920746865206368616E676520646576656C6F70656420616E642074686520776561743D0D0A686572206265666F726520616374696E672E3C2F703E0D0A0D0A3C68323E5365617263682072616E67653C2F68323E0D0A3C6469763E4C617469747564652033342E3720746F2033352E302C207374657020302E313C2F6469763E0D0A3C6469763E4C6F6E676974756465203133372E3620746F203133372E392C207374657020302E313C2F6469763E0D0A3C6469763E4D7720352E3820746F20362E322C207374657020302E323C2F6469763E0D0A3C7020636C6173733D334422736D616C6C223E5472696564203438206661756C74732E204F66203136206E6F6465732C2030207765726520736B697070656420666F72206C61636B206F6620703D0D0A6C61746520646174612C20616E6420617420302061206661756C7420776F756C6420627265616B207468652073757266616365202830206661756C747320736B6970706564292E3C2F703E0D0A0D0A3C68323E436F6E646974696F6E733C2F68323E0D0A3C6469763E54696D65206F662074686520646174613A20323032362D30332D31382031323A3030204A53543C2F6469763E0D0A3C6469763E446966666572656E6365206F7665723A20323420683C2F6469763E0D0A3C64697620636C6173733D33442277696465223E3C7461626C653E0D0A3C74723E3C74683E4368616E6E656C3C2F74683E3C74683E4F627365727665643C2F74683E3C74683E526174696F3C2F74683E3C74683E4E6F6973653C2F74683E0D0A3C74683E4D696E3C2F74683E3C74683E4D61783C2F74683E3C2F74723E0D0A3C74723E3C74643E413C2F74643E3C74643E2D352E3535652D30383C2F74643E3C74643E322E37373C2F74643E3C74643E6472793C2F74643E0D0A3C74643E2D312E3131652D30373C2F74643E3C74643E2D322E3737652D30383C2F74643E3C2F74723E0D0A3C74723E3C74643E423C2F74643E3C74643E332E3236652D30373C2F74643E3C74643E31362E33303C2F74643E3C74643E6472793C2F74643E0D0A3C74643E312E3633652D30373C2F74643E3C74643E362E3533652D30373C2F74643E3C2F74723E0D0A3C74723E3C74643E433C2F74643E3C74643E312E3135652D30373C2F74643E3C74643E352E37373C2F74643E3C74643E6472793C2F74643E0D0A3C74643E352E3737652D30383C2F74643E3C74643E322E3331652D30373C2F74643E3C2F74723E0D0A3C74723E3C74643E443C2F74643E3C74643E2D342E3638652D30383C2F74643E3C74643E322E33343C2F74643E3C74643E6472793C2F74643E0D0A3C74643E2D392E3336652D30383C2F74643E3C74643E2D322E3334652D30383C2F74643E3C2F74723E0D0A3C74723E3C74643E453C2F74643E3C74643E2D312E3935652D30373C2F74643E3C74643E392E37373C2F74643E3C74643E6472793C2F74643E0D0A3C74643E2D332E3931652D30373C2F74643E3C74643E2D392E3737652D30383C2F74643E3C2F74723E0D0A3C74723E3C74643E463C2F74643E3C74643E2D322E3139652D30383C2F74643E3C74643E312E30393C2F74643E3C74643E6472793C2F74643E0D0A3C74643E2D342E3338652D30383C2F74643E3C74643E2D312E3039652D30383C2F74643E3C2F74723E0D0A3C74723E3C74643E473C2F74643E3C74643E2D342E3936652D30383C2F74643E3C74643E322E34383C2F74643E3C74643E6472793C2F74643E0D0A3C74643E2D392E3932652D30383C2F74643E3C74643E2D322E3438652D30383C2F74643E3C2F74723E0D0A3C74723E3C74643E483C2F74643E3C74643E2D322E3437652D30383C2F74643E3C74643E312E32343C2F74643E3C74643E6472793C2F74643E0D0A3C74643E2D342E3934652D30383C2F74643E3C74643E2D312E3234652D30383C2F74643E3C2F74723E0D0A3C2F7461626C653E3C2F6469763E0D0A0D0A3C7020636C6173733D334422736D616C6C223E54686520726174696F2069732074686520646966666572656E6365206F76657220746865206C6576656C2D31206E6F6973652C20647279206F723D0D0A207261696E206173206D61726B65642E3C2F703E0D0A0D0A3C68323E526573756C74733C2F68323E0D0A3C64697620636C6173733D33442277696465223E3C7461626C653E0D0A3C74723E3C746820636F6C7370616E3D33442235223E3C2F74683E3C746820636C6173733D3344226C6566742220636F6C7370616E3D33442238223E5072656469637465643C2F74683E3C2F743D0D0A723E0D0A3C74723E3C74683E4E6F2E3C2F74683E3C74683E4C617469747564653C2F74683E3C74683E4C6F6E6769747564653C2F74683E3C74683E446570746820286B6D293C2F74683E3C74683E4D773C3D0D0A2F74683E0D0A3C74683E413C2F74683E3C74683E423C2F74683E3C74683E433C2F74683E3C74683E443C2F74683E3C74683E453C2F74683E3C74683E463C2F74683E3C74683E473C2F74683E3C74683E483C2F3D0D0A74683E3C2F74723E0D0A3C74723E3C74643E313C2F74643E3C74643E33342E393C2F74643E3C74643E3133372E373C2F74643E3C74643E32342E373C2F74643E3C74643E362E303C2F74643E0D0A3C74643E2D352E3737652D30383C2F74643E3C74643E332E3235652D30373C2F74643E3C74643E312E3135652D30373C2F74643E3C74643E2D342E3736652D30383C2F74643E3C74643E2D312E3D0D0A3933652D30373C2F74643E3C74643E2D322E3237652D30383C2F74643E3C74643E2D342E3531652D30383C2F74643E3C74643E2D322E3330652D30383C2F74643E3C2F74723E0D0A3C2F7461626C653E3C2F6469763E0D0A0D0A3C703E546F2073656172636820616761696E2C20656469742074686520706172616D657465722066696C6520616E642072756E3A3C2F703E0D0A3C7072653E736C6970776174636820736561726368202D2D73697465202F746D702F736C697077617463682D7A717A71313534722F73697465202F746D702F736C697077617463682D7A717A713D0D0A313534722F736974652F72756E732F352F6A6F62706172612E7478743C2F7072653E0D0A3C68323E4D617073206279206D61676E69747564653C2F68323E0D0A3C703E3C696D67207372633D3344226369643A6D61702D4D362E302E706E6740736C697077617463682220616C743D3344226D61702D4D362E302E706E67223E3C2F703E0D0A3C2F626F64793E0D0A3C2F68746D6C3E0D0A0D0A2D2D3D3D3D3D3D3D3D3D3D3D3D3D3D3D3D323232343133363239383438323233373939313D3D0D0A436F6E74656E742D547970653A20696D6167652F706E670D0A436F6E74656E742D5472616E736665722D456E636F64696E673A206261736536340D0A436F6E74656E742D446973706F736974696F6E3A20696E6C696E653B2066696C656E616D653D226D61702D616C6C2E706E67220D0A436F6E74656E742D49443A203C6D61702D616C6C2E706E6740736C697077617463683E0D0A4D494D452D56657273696F6E3A20312E300D0A0D0A6956424F5277304B47676F414141414E5355684555674141414145414141414243414141414141366670745641414141436B6C45515652346E474E674141414141674142534B2B6B635141410D0A4141424A52553545726B4A6767673D3D0D0A0D0A2D2D3D3D3D3D3D3D3D3D3D3D3D3D3D3D3D323232343133363239383438323233373939313D3D0D0A436F6E74656E742D547970653A20696D6167652F706E670D0A436F6E74656E742D5472616E736665722D456E636F64696E673A206261736536340D0A436F6E74656E742D446973706F736974696F6E3A20696E6C696E653B2066696C656E616D653D226D61702D4D362E302E706E67220D0A436F6E74656E742D49443A203C6D61702D4D362E302E706E6740736C697077617463683E0D0A4D494D452D56657273696F6E3A20312E300D0A0D0A6956424F5277304B47676F414141414E5355684555674141414145414141414243414141414141366670745641414141436B6C45515652346E474E674141414141674142534B2B6B635141410D0A4141424A52553545726B4A6767673D3D0D0A0D0A2D2D3D3D3D3D3D3D3D3D3D3D3D3D3D3D3D323232343133363239383438323233373939313D3D2D2D0D0A0D0A2D2D3D3D3D3D3D3D3D3D3D3D3D3D3D3D3D373634393030363537363431313737323834303D3D2D2D0D0A0D0A2D2D3D3D3D3D3D3D3D3D3D3D3D3D3D3D3D353635333937363731353038353431393939363D3D0D0A436F6E74656E742D5472616E736665722D456E636F64696E673A206261736536340D0A436F6E74656E742D446973706F736974696F6E3A206174746163686D656E743B2066696C656E616D653D226A6F62706172612E747874220D0A436F6E74656E742D547970653A20746578742F706C61696E3B20636861727365743D227574662D38220D0A4D494D452D56657273696F6E3A20312E300D0A0D0A4979446A6735666A67367A6A67726E6A6736726A6734506A6735666D704A7A6E744B4C6A6735486A67366E6A6736486A67377A6A6772384B49776F6A494F616B6E4F65306F756576684F57620D0A736770735958526662576C754F6A4D304C6A634B624746305832316865446F7A4E51706B624746304F6A41754D5170736232356662576C754F6A457A4E793432436D7876626C3974595867360D0A4D544D334C6A6B4B5A477876626A6F774C6A454B6257466E58323170626A6F314C6A674B6257466E5832316865446F324C6A494B5A4731685A7A6F774C6A494B49776F6A494F617471754F420D0A72756576684F576273676F6A494449774D6A626C756251774D2B6163694445343570656C4D544C6D6D5949774D4F57496875615A6775654375654F4272754F44682B4F44764F4F43762B4F430D0A6B754F4367754F42714F4F42712B4F426C2B4F4270676F6A4944493035706D43365A6154365A714F3562657534344B53354C322F3535536F343447583434476D343447453434472B3434475A0D0A34344343436B4D3651546F674C5445754D5441354E6A4D355A5330774E7977674C5449754E7A63304D446B335A5330774F4377774C4449754E7A646C4B7A41774C4330314C6A55304F4445350D0A4E5755744D44674B517A70434F6941784C6A597A4D6A51344E6D55744D446373494459754E5449354F5451315A5330774E7977774C4445754E6A4E6C4B7A41784C444D754D6A59304F54637A0D0A5A5330774E7770444F6B4D36494455754E7A59334D7A4D335A5330774F4377674D69347A4D4459354D7A566C4C5441334C4441734E5334334E3255724D4441734D5334784E544D304E6A646C0D0A4C544133436B4D3652446F674C546B754D7A55354D6A67345A5330774F4377674C5449754D7A4D354F4449795A5330774F4377774C4449754D7A526C4B7A41774C4330304C6A59334F5459300D0A4E4755744D44674B517A70464F6941744D7934354D4463304E4755744D446373494330354C6A63324F445A6C4C5441344C4441734F5334334E3255724D4441734C5445754F54557A4E7A4A6C0D0A4C544133436B4D36526A6F674C5451754D7A63334D7A49785A5330774F4377674C5445754D446B304D7A4E6C4C5441344C4441734D5334774F5755724D4441734C5449754D5467344E6A5A6C0D0A4C544134436B4D36527A6F674C546B754F5449784E6A67325A5330774F4377674C5449754E4467774E4449785A5330774F4377774C4449754E44686C4B7A41774C4330304C6A6B324D4467300D0A4D3255744D44674B517A70494F6941744E4334354E4441354F444E6C4C5441344C4341744D5334794D7A55794E445A6C4C5441344C4441734D5334794E4755724D4441734C5449754E4463770D0A4E446B795A5330774F416F6A43694D675179416F64584E6C5A434270626942306147556763325668636D4E6F4B534167626D46745A546F6762576C754C4342745958677349484A68615734730D0A49484A6864476C76494852764947357661584E6C4C43426B61575A6D5A584A6C626D4E6C43694D675469416F626D39304948567A5A57517049434167494341674943416749434167626D46740D0A5A546F67636D467062697767636D46306157386764473867626D397063325573494752705A6D5A6C636D56755932554B49794279645734364944554B0D0A0D0A2D2D3D3D3D3D3D3D3D3D3D3D3D3D3D3D3D353635333937363731353038353431393939363D3D0D0A436F6E74656E742D5472616E736665722D456E636F64696E673A206261736536340D0A436F6E74656E742D446973706F736974696F6E3A206174746163686D656E743B2066696C656E616D653D2263616E646964617465732E637376220D0A436F6E74656E742D547970653A20746578742F6373763B20636861727365743D227574662D38220D0A4D494D452D56657273696F6E3A20312E300D0A0D0A3737752F626E5674596D56794C47786864437873623234735A47567764476866613230736257466E626D6C306457526C4C484E30636D6C725A53786B61584173636D46725A5378735A57356E0D0A644768666132307364326C6B644768666132307363327870634639744C47317063325A7064437877636D566B61574E305A57516751537877636D566B61574E305A57516751697877636D566B0D0A61574E305A57516751797877636D566B61574E305A57516752437877636D566B61574E305A57516752537877636D566B61574E305A57516752697877636D566B61574E305A575167527978770D0A636D566B61574E305A5751675341304B4D53777A4E4334354C44457A4E7934334C4449304C6A59324E4463794C4459734D6A55344C6A63794E7977784E5334784F5467324E7977784D7A49750D0A4E7A41354D5377784E5334344E4467354D7977334C6A6B794E4451324E6977774C6A4D7A4E4445794E4467734D4334774D7A417A4E7A59354D7977744E5334334E7A4D794D6A466C4C5441340D0A4C444D754D6A55784F5451795A5330774E7977784C6A45304E7A41314E3255744D4463734C5451754E7A55354F4467325A5330774F4377744D5334354D7A51334E7A5A6C4C5441334C4330790D0A4C6A49324F544D344F5755744D4467734C5451754E54457A4D7A4D325A5330774F4377744D6934794F5455794E44646C4C54413444516F3D0D0A0D0A2D2D3D3D3D3D3D3D3D3D3D3D3D3D3D3D3D353635333937363731353038353431393939363D3D2D2D0D0A');
CREATE TABLE mutes (
	id INTEGER NOT NULL, 
	channel TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	start DATETIME NOT NULL, 
	until DATETIME NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "mutes" VALUES(1,'M','pumping','2026-03-17 23:00:00.000000','2098-12-31 15:00:00.000000');
CREATE TABLE readings (
	cycle_id INTEGER NOT NULL, 
	channel TEXT NOT NULL, 
	lag_hours DOUBLE NOT NULL, 
	time DATETIME NOT NULL, 
	difference DOUBLE NOT NULL, 
	noise DOUBLE NOT NULL, 
	rain BOOLEAN NOT NULL, 
	level INTEGER NOT NULL, 
	PRIMARY KEY (cycle_id, channel, lag_hours), 
	FOREIGN KEY(cycle_id) REFERENCES cycles (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "readings" VALUES(1,'A',24.0,'2026-03-17 22:00:00.000000',3.60304360103331806257e-09,2.0e-08,0,0);
INSERT INTO "readings" VALUES(1,'B',24.0,'2026-03-17 22:00:00.000000',-9.35232446894391377875e-10,2.0e-08,0,0);
INSERT INTO "readings" VALUES(1,'C',24.0,'2026-03-17 22:00:00.000000',7.13583117167727764163e-10,2.0e-08,0,0);
INSERT INTO "readings" VALUES(1,'D',24.0,'2026-03-17 22:00:00.000000',9.90151603798091218492e-10,2.0e-08,0,0);
INSERT INTO "readings" VALUES(1,'E',24.0,'2026-03-17 22:00:00.000000',-3.6802815373202622418e-09,2.0e-08,0,0);
INSERT INTO "readings" VALUES(1,'F',24.0,'2026-03-17 22:00:00.000000',1.11809516206601142435e-09,2.0e-08,0,0);
INSERT INTO "readings" VALUES(1,'G',24.0,'2026-03-17 22:00:00.000000',-3.41240501089743565512e-09,2.0e-08,0,0);
INSERT INTO "readings" VALUES(1,'H',24.0,'2026-03-17 22:00:00.000000',-1.42454269751661019615e-09,2.0e-08,0,0);
INSERT INTO "readings" VALUES(1,'M',24.0,'2026-03-17 22:00:00.000000',-1.09554071315833127689e-09,2.0e-08,0,0);
INSERT INTO "readings" VALUES(2,'A',24.0,'2026-03-17 23:00:00.000000',3.86206161640274576356e-09,2.0e-08,0,0);
INSERT INTO "readings" VALUES(2,'B',24.0,'2026-03-17 23:00:00.000000',-9.37489433158939666421e-10,2.0e-08,0,0);
INSERT INTO "readings" VALUES(2,'C',24.0,'2026-03-17 23:00:00.000000',8.94474800744328334568e-10,2.0e-08,0,0);
INSERT INTO "readings" VALUES(2,'D',24.0,'2026-03-17 23:00:00.000000',8.88602459704431214219e-10,2.0e-08,0,0);
INSERT INTO "readings" VALUES(2,'E',24.0,'2026-03-17 23:00:00.000000',-3.17884607472375106955e-09,2.0e-08,0,0);
INSERT INTO "readings" VALUES(2,'F',24.0,'2026-03-17 23:00:00.000000',5.41701520916425180007e-10,2.0e-08,0,0);
INSERT INTO "readings" VALUES(2,'G',24.0,'2026-03-17 23:00:00.000000',-2.81548916081562174053e-09,2.0e-08,0,0);
INSERT INTO "readings" VALUES(2,'H',24.0,'2026-03-17 23:00:00.000000',-1.52679734670905606396e-09,2.0e-08,0,0);
INSERT INTO "readings" VALUES(3,'A',24.0,'2026-03-18 03:00:00.000000',-5.54819496742404829562e-08,2.0e-08,0,3);
INSERT INTO "readings" VALUES(3,'B',24.0,'2026-03-18 03:00:00.000000',3.26497251679154086795e-07,2.0e-08,0,3);
INSERT INTO "readings" VALUES(3,'C',24.0,'2026-03-18 03:00:00.000000',1.15346742809649648704e-07,2.0e-08,0,3);
INSERT INTO "readings" VALUES(3,'D',24.0,'2026-03-18 03:00:00.000000',-4.67964402402481359803e-08,2.0e-08,0,3);
INSERT INTO "readings" VALUES(3,'E',24.0,'2026-03-18 03:00:00.000000',-1.95372000197959313138e-07,2.0e-08,0,3);
INSERT INTO "readings" VALUES(3,'F',24.0,'2026-03-18 03:00:00.000000',-2.18866049250409979679e-08,2.0e-08,0,1);
INSERT INTO "readings" VALUES(3,'G',24.0,'2026-03-18 03:00:00.000000',-4.96084296690605958644e-08,2.0e-08,0,3);
INSERT INTO "readings" VALUES(3,'H',24.0,'2026-03-18 03:00:00.000000',-2.47049173072583811414e-08,2.0e-08,0,1);
INSERT INTO "readings" VALUES(4,'A',24.0,'2026-03-18 04:00:00.000000',-8.07156792800740710037e-08,2.0e-08,0,3);
INSERT INTO "readings" VALUES(4,'B',24.0,'2026-03-18 04:00:00.000000',4.66746013977277084345e-07,2.0e-08,0,3);
INSERT INTO "readings" VALUES(4,'C',24.0,'2026-03-18 04:00:00.000000',1.64450699266169530314e-07,2.0e-08,0,3);
INSERT INTO "readings" VALUES(4,'D',24.0,'2026-03-18 04:00:00.000000',-6.70709949697750195101e-08,2.0e-08,0,3);
INSERT INTO "readings" VALUES(4,'E',24.0,'2026-03-18 04:00:00.000000',-2.78160449072064171649e-07,2.0e-08,0,3);
INSERT INTO "readings" VALUES(4,'F',24.0,'2026-03-18 04:00:00.000000',-3.07733029691492412341e-08,2.0e-08,0,1);
INSERT INTO "readings" VALUES(4,'G',24.0,'2026-03-18 04:00:00.000000',-6.85025506590479310673e-08,2.0e-08,0,3);
INSERT INTO "readings" VALUES(4,'H',24.0,'2026-03-18 04:00:00.000000',-3.44920578080749080083e-08,2.0e-08,0,1);
INSERT INTO "readings" VALUES(5,'A',24.0,'2026-03-18 05:00:00.000000',-1.05843630943946565231e-07,2.0e-08,0,3);
INSERT INTO "readings" VALUES(5,'B',24.0,'2026-03-18 05:00:00.000000',6.06840153571870296201e-07,2.0e-08,0,3);
INSERT INTO "readings" VALUES(5,'C',24.0,'2026-03-18 05:00:00.000000',2.14442955614666218972e-07,2.0e-08,0,3);
INSERT INTO "readings" VALUES(5,'D',24.0,'2026-03-18 05:00:00.000000',-8.74340987007665e-08,2.0e-08,0,3);
INSERT INTO "readings" VALUES(5,'E',24.0,'2026-03-18 05:00:00.000000',-3.62160649853317647339e-07,2.0e-08,0,3);
INSERT INTO "readings" VALUES(5,'F',24.0,'2026-03-18 05:00:00.000000',-4.06143446174000779516e-08,2.0e-08,0,3);
INSERT INTO "readings" VALUES(5,'G',24.0,'2026-03-18 05:00:00.000000',-8.71711198335292453218e-08,2.0e-08,0,3);
INSERT INTO "readings" VALUES(5,'H',24.0,'2026-03-18 05:00:00.000000',-4.38964435226924549159e-08,2.0e-08,0,3);
INSERT INTO "readings" VALUES(6,'A',24.0,'2026-03-18 06:00:00.000000',-1.31464909820233202396e-07,2.0e-08,0,3);
INSERT INTO "readings" VALUES(6,'B',24.0,'2026-03-18 06:00:00.000000',7.47024691174986628806e-07,2.0e-08,0,3);
INSERT INTO "readings" VALUES(6,'C',24.0,'2026-03-18 06:00:00.000000',2.64017682688119891638e-07,2.0e-08,0,3);
INSERT INTO "readings" VALUES(6,'D',24.0,'2026-03-18 06:00:00.000000',-1.08092313894802491858e-07,2.0e-08,0,3);
INSERT INTO "readings" VALUES(6,'E',24.0,'2026-03-18 06:00:00.000000',-4.47461458603117375387e-07,2.0e-08,0,3);
INSERT INTO "readings" VALUES(6,'F',24.0,'2026-03-18 06:00:00.000000',-5.02992203798724226652e-08,2.0e-08,0,3);
INSERT INTO "readings" VALUES(6,'G',24.0,'2026-03-18 06:00:00.000000',-1.05823456980569644014e-07,2.0e-08,0,3);
INSERT INTO "readings" VALUES(6,'H',24.0,'2026-03-18 06:00:00.000000',-5.42279995500578066401e-08,2.0e-08,0,3);
CREATE TABLE records (
	block INTEGER NOT NULL, 
	series TEXT NOT NULL, 
	data BLOB NOT NULL, 
	PRIMARY KEY (block, series)
);
INSERT INTO "records" VALUES(1282,'channel:A',X'000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87FBCBDD7D9DF7CDB3D4CCE61E3A79D04BEBCBDD7D9DF7CFBBDBCBDD7D9DF7C0BBE4CCE61E3A79D14BE284AFFE0755516BE95D626E80B2E21BE7152C4E5D9E522BE973975D7AD341DBE95D626E80B2E21BE7152C4E5D9E522BEF1836BDD2AE928BE95D626E80B2E31BE73B512D57BEC2EBE7AF35C66E67732BEA71858E9245230BE6173E1D362C82FBE9E77BF6818C030BE8394F5E6F20932BE8B358E67FF9B31BE7AF35C66E67732BE68B12B65CD5333BE566FFA63B42F34BE1608CEDF5C3137BE1608CEDF5C3137BE566FFA63B42F34BE1FA9666069C336BE03C69CDE430D38BE3A8C30E28E7935BE1FA9666069C336BE9E77BF6818C030BEBCBDD7D9DF7C2BBE85F743D694102EBEA97BA6D8C6582CBE973975D7AD342DBEA97BA6D8C6582CBE03C69CDE430D28BEE0413ADC11C529BE7152C4E5D9E522BE4CCE61E3A79D14BEA71858E9245220BEE0413ADC11C519BE03C69CDE430D18BE973975D7AD341DBE73B512D57BEC0EBEBCBDD7D9DF7CFBBDBCBDD7D9DF7C0BBE95D626E80B2E11BE95D626E80B2E01BE0000000000000000BCBDD7D9DF7CEB3D4CCE61E3A79D043EBCBDD7D9DF7CFB3D4CCE61E3A79DF43D000000000000008095D626E80B2E11BEBCBDD7D9DF7CFBBDBCBDD7D9DF7CFBBDBCBDD7D9DF7C0BBE4CCE61E3A79D04BEBCBDD7D9DF7C0BBE03C69CDE430D08BEBCBDD7D9DF7CEBBD0000000000000000BCBDD7D9DF7CDBBD95D626E80B2E01BEBCBDD7D9DF7CDBBD95D626E80B2E113E73B512D57BEC0E3E95D626E80B2E113EBCBDD7D9DF7CEB3DBCBDD7D9DF7CEB3DBCBDD7D9DF7CEB3DBCBDD7D9DF7CEBBD4CCE61E3A79DF4BDBCBDD7D9DF7CFB3D73B512D57BEC0E3E973975D7AD341D3EBCBDD7D9DF7CFB3DBCBDD7D9DF7CEB3D95D626E80B2E013E00000000000000804CCE61E3A79D04BE284AFFE0755516BE7152C4E5D9E512BE4CCE61E3A79D14BE03C69CDE430D18BE03C69CDE430D08BE4CCE61E3A79D14BE73B512D57BEC0EBE95D626E80B2E01BEBCBDD7D9DF7CFBBDBCBDD7D9DF7CFBBDBCBDD7D9DF7CFBBDBCBDD7D9DF7CDBBDBCBDD7D9DF7CEB3D4CCE61E3A79DF43D95D626E80B2E01BE4CCE61E3A79D04BE03C69CDE430D08BE95D626E80B2E11BE95D626E80B2E01BE73B512D57BEC0EBE95D626E80B2E11BE7152C4E5D9E512BEE0413ADC11C519BEA71858E9245220BE8394F5E6F20922BEE0413ADC11C529BE6173E1D362C82FBE85F743D694102EBE73B512D57BEC2EBE9E77BF6818C030BE6173E1D362C82FBE8B358E67FF9B31BE5E1093E4C0C133BE4CCE61E3A79D34BE1FA9666069C336BE03C69CDE430D38BE03C69CDE430D38BE0D67355F509F37BE442DC9629B0B35BE5E1093E4C0C133BE7152C4E5D9E532BE442DC9629B0B35BE4CCE61E3A79D34BE284AFFE0755536BE566FFA63B42F34BE284AFFE0755536BE442DC9629B0B35BE5E1093E4C0C133BE7152C4E5D9E532BE73B512D57BEC2EBE85F743D694102EBEA71858E9245230BE9E77BF6818C030BEA71858E9245230BE1FA9666069C336BEF1836BDD2AE938BEF1836BDD2AE938BEB21C3F59D3EA3BBE85F743D694103EBE6173E1D362C83FBE7B56AB55887E3EBE7B56AB55887E3EBE69147A546F5A3FBE69147A546F5A3FBE73B512D57BEC3EBEB21C3F59D3EA3BBEE9E2D25C1E5739BE8E98DC56A1A23DBEA0DA0D58BAC63CBEBCBDD7D9DF7C3BBEC45E705AEC0E3BBEA97BA6D8C6583CBEF1836BDD2AE938BE03C69CDE430D38BE03C69CDE430D38BED6A0A15B05333ABE973975D7AD343DBEBCBDD7D9DF7C3BBEA71858E9245240BE85F743D694103EBE73B512D57BEC3EBE6173E1D362C83FBE85F743D694103EBEBCBDD7D9DF7C3BBEB21C3F59D3EA3BBEB21C3F59D3EA3BBEB21C3F59D3EA3BBEE9E2D25C1E5739BECEFF08DBF8A03ABEFB24045E377B38BEC45E705AEC0E3BBEBCBDD7D9DF7C3BBE85F743D694103EBEF1836BDD2AE938BE03C69CDE430D38BEC45E705AEC0E3BBEBCBDD7D9DF7C3BBE1FA9666069C336BE31EB976182E735BE0D67355F509F37BEFB24045E377B38BEE9E2D25C1E5739BEF1836BDD2AE938BE973975D7AD343DBE69147A546F5A3FBE2C69A4292B1B40BE23C80BA91E8940BEFE43A9A6EC4042BEFE43A9A6EC4042BE7AF35C66E67742BE7152C4E5D9E542BEF5A21026E0AE42BE442DC9629B0B45BEFE43A9A6EC4042BE7AF35C66E67742BE8394F5E6F20942BED11EAE23AE6644BE566FFA63B42F44BE9A581A2063FA46BEA4F9B2A06F8C46BE31EB976182E745BE5E1093E4C0C143BE5E1093E4C0C143BE442DC9629B0B45BE3A8C30E28E7945BEAD9A4B217C1E46BE92B7819F566847BE03C69CDE430D48BE9A581A2063FA46BE6D331F9D242049BE3F0E241AE6454BBECEFF08DBF8A04ABE5250551BFF694ABE49AFBC9AF2D74ABEC45E705AEC0E4BBED6A0A15B05334ABEF1836BDD2AE948BE8075509E3D4448BE6D331F9D242049BED6A0A15B05334ABED6A0A15B05334ABE6D331F9D242049BEE0413ADC11C549BE76D4B71D31B248BEF1836BDD2AE948BEE0413ADC11C549BE6D331F9D242049BECEFF08DBF8A04ABECEFF08DBF8A04ABE5BF1ED9B0BFC49BE5250551BFF694ABEC45E705AEC0E4BBECEFF08DBF8A04ABEBCBDD7D9DF7C4BBEA97BA6D8C6584CBE1B8AC117B4FD4CBE85F743D694104EBE8E98DC56A1A24DBE973975D7AD344DBE12E92897A76B4DBE7B56AB55887E4EBE7B56AB55887E4EBE7B56AB55887E4EBE8E98DC56A1A24DBE0A4890169BD94DBE8E98DC56A1A24DBE12E92897A76B4DBEBCBDD7D9DF7C4BBE6D331F9D242049BED6A0A15B05334ABEE0413ADC11C549BE2DCCF218CD214CBE12E92897A76B4DBE0A4890169BD94DBE1B8AC117B4FD4CBE973975D7AD344DBE0A4890169BD94DBEE5C32D1469914FBEE5C32D1469914FBEDC2295935CFF4FBE23C80BA91E8950BE23C80BA91E8950BE7B56AB55887E4EBE69147A546F5A4FBE2C69A4292B1B50BE2C69A4292B1B50BEF8055F1582B54EBE12E92897A76B4DBE8E98DC56A1A24DBE12E92897A76B4DBE12E92897A76B4DBEE5C32D1469914FBE69147A546F5A4FBEDC2295935CFF4FBEE09FE5889BA450BED7FE4C088F1251BE53AE00C8884951BE4A0D68477CB751BED7FE4C088F1251BE53AE00C8884951BE8B358E67FF9B51BE4A0D68477CB751BE7AF35C66E67752BE4A0D68477CB751BE1086DAA7056551BECE5DB487828051BE08E54127F9D251BECE5DB487828051BEE09FE5889BA450BE1A27732812F750BEE5C32D1469914FBEE9407E09A83650BE65F031C9A16D50BE23C80BA91E8950BE23C80BA91E8950BE1A27732812F750BECE5DB487828051BEE09FE5889BA450BE9E77BF6818C050BEA71858E9245250BE2C69A4292B1B50BEE09FE5889BA450BE1A27732812F750BE9E77BF6818C050BE95D626E80B2E51BE1086DAA7056551BE4A0D68477CB751BE406CCFC66F2552BE8394F5E6F20952BE08E54127F9D251BE8B358E67FF9B51BE95D626E80B2E51BEE09FE5889BA450BE1A27732812F750BE8B358E67FF9B51BE23C80BA91E8950BEA71858E9245250BE1A27732812F750BE8B358E67FF9B51BEC5BC1B0776EE51BE8B358E67FF9B51BE38CB3646639352BEB37AEA055DCA52BE1CE86CC43DDD53BE98972084371454BEDABF46A4BAF853BE566FFA63B42F54BE5E1093E4C0C153BE8FF687032B8254BE4CCE61E3A79D54BE3A8C30E28E7955BE3A8C30E28E7955BE0105A342182755BE0105A342182755BE62D18C80ECA756BEE521D9C0F27056BE31EB976182E755BEAD9A4B217C1E56BEAD9A4B217C1E56BE284AFFE0755556BEE521D9C0F27056BE5830F4FFDF1557BE9A581A2063FA56BE8075509E3D4458BE4F8F5B7FD38357BE9A581A2063FA56BE5830F4FFDF1557BE8075509E3D4458BE76D4B71D31B258BE8075509E3D4458BE46EEC2FEC6F157BED3DFA7BFD94C57BE1608CEDF5C3157BEA4F9B2A06F8C56BE284AFFE0755556BEA4F9B2A06F8C56BE284AFFE0755556BEAD9A4B217C1E56BE');
INSERT INTO "records" VALUES(1282,'sampled:channel:A',X'7801ED56FD4FD5651487290B63306048048A80241882BC83E0BD5C5EE59D7B2F70B909A2C040983A6C0C5DC08CA0D28A41850E0729604C62252DC2B139386022C34A9A52102F06599008B9204CD4825ECE39CF1DDC1FFA072E3F70F63CCF79F99C733EE77CAF9E9EDE81C9DCD160BD7FFFEC3E91E9A4AE0E3A1EE8E640B707747B40B707747B40B707747B40B707FE7F0F74760D8F4C948C496207327E6A3EB71EF0FCB40BA511E0BD053847AF4C16265BC299A16DF78CDCECE16565EFD4C89403D4EC2A1CBEE4BD59EB7EBEFCD09D17679CE9DE030A2E9B7F573CE70645BFA7E54C1FF784662BF58CA3D21D320A7E1CCCECDF09E78F77E75AF5B843F9E987D30B1B3CE11D9FCA832B751E423FF73397EC9B895EA0CA7F92D5BED31B2C0D0726D23CFC84E4FB2D2D3907F2AEF9C2BABE0F7E0835F687800AF7BB95AFF800DF731CCCCF05DE78143A74DAD40D5A8A2F7EDFA7DE41F9B88A33FA7186C9E08071B3EBDB45DE5C17CCC38EDE9FA7B856A22E98B789565DB18E66541F7DF86F5FFDF30F71CD723FA4D40F3A2F4A48AF94EDE99DFAB5B66FDC4F23C265483866BB56C71BEB427FFAF4CE673329E197523CC2332B619C6B6417D66591F148D89E7822F2613B8A2BE5BC9887CC37E499B9E021F6C34AE4C37DE03AAFCE83EBB1568E113EAEF3A284ED383EC631A4FE68FAB43A8E19F1C15CF49FF9803C7610BC619E33DFD08F9BE03DBF33EFD34DAB7FEEB9EA45797B0BFE32AF591A1FF4D92FAFF78330D71B9975463EC07658374F718F7979D31CFB8A39C23AFB0ABDB5F68C9371F3DCF21CF199E70BE7DE1F58B66D0A7A69F07E20CD9994E63D088A551F279F3A211532CFA228297F6F10B0C4B85260FB99BBB7D36C537641E5D97155E30509348C1AABAFF4ED26BE06426FFAD1BD73268134B7BB457CAE13CBA186C65403AF009A4F89B0C73C640227C7C7BE04897BE46DA0C0C5F85832CE8115C3B1A5860078EAB83EDDAFD85FE0637BACA7540B27E7C17A5C578FD99A8CB25F7C80FBCD7E391ED71BE74C22EAB823AF69BB8B8D0CB6F61BB5D8BE2583E5D0968B73B21021711F87108F43E0E105D36D93AD21C487702D3DE47508DCB26DDDDA9A13463C0A835AB5B55DD69308687ADCD6905F110188379CF8182A24F2349CF672385CAA8DB12FB18D80F73B5EAB57E5EEA1B98E14FE8E786D39E768170541268ED6D3E13180758D06A53CD966252F1AA23EEDAC5D188EA6FAC600F6379AEA1A09A585F2F392B048603FFCCE92EF71BF47C1B16F3B367BB4450A7BBE673D8ECF3275FED73AA33FA3041EEC9F0627F6318678190B366F5F7DAEFDAF58E2533CF1398EF81807E633CE35CD87E2682EE2B524F23F0E9E8D7CD7B26E244ED8B31DC763BC9C27E7E1FAF582D54DFB581187FD302EE48FC6FFD435578BBCF71280E5B8C399EAB49504E2935C489CE778E25D0220EFE4422E19ECDF5876395EC4E53C18374B8E837B200138DE64FDD4A9BA26390C2FC71A56992B20B155AFFF549402A28D73F7947428B4EE718F6ADE91E74AA16FFAE668B341B60206F6B59F2C2B5580E154B0D3E3DB9A33C7B3762A70367F2417F9CFC84E6CF8C8570ED9BF79DC683CA2C91FE74B0EACCF7ED90FEE4B39FDEED1D485DFD98EF5F07BA400C6C979CA0E7FD397FF82927E2729056ECE97EDD6FAE577C689FB4E8397DFAF77DA3C73EC81827E7F29C0FF2BDF88AC6A257C5E74DF60DF974AD874EF70AFE44E229CADB17BDDCF220946BB239AAE2C25D21E48A2394F84AA3F4EAE73294BA2EF5712CD7BB290FA061F8658392503CBCC5B15A573CD2A98B21FE95938AAA2FD914CFB4125247EAF347A6AF7C595898D29B42F5434EF6A48A84A7D75B05C73CF7AB80FD434E76AA11FF1E08BE5BEF914189C68EE1E894DA1DF9529B4CF54F4DD54699D717FA9E06F27194CE8');
INSERT INTO "records" VALUES(1283,'channel:A',X'B53BE4A188B055BEBFDC7C22954255BE8FF687032B8254BE7CB45602125E55BE442DC9629B0B55BEBFDC7C22954255BEF8630AC20B9555BEBFDC7C22954255BED11EAE23AE6654BEC77D15A3A1D454BE4CCE61E3A79D54BE0105A342182755BEEFC27141FF0256BEF8630AC20B9555BE98972084371454BE98972084371454BE1347D443314B54BE566FFA63B42F54BE442DC9629B0B55BEF8630AC20B9555BE0105A342182755BEC77D15A3A1D454BE0AA63BC324B954BE442DC9629B0B55BE3A8C30E28E7955BEC77D15A3A1D454BE1347D443314B54BE4CCE61E3A79D54BE98972084371454BE1347D443314B54BE1CE86CC43DDD53BEF5A21026E0AE52BEB37AEA055DCA52BEEC0178A5D31C53BEA9D95185503853BEE360DF24C78A53BEEC0178A5D31C53BE38CB3646639352BEFE43A9A6EC4052BE8394F5E6F20952BEF5A21026E0AE52BEC5BC1B0776EE51BE1086DAA7056551BE53AE00C8884951BE1086DAA7056551BE7AF35C66E67752BE8394F5E6F20952BE5C4F994895DB60BE6D331F9D242069BEA71858E9245270BE1347D443314B74BE92C053028A237BBE548A94E404DF80BEFAF7C517805584BE000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F');
INSERT INTO "records" VALUES(1283,'sampled:channel:A',X'780163606068B99A7BCB91010414D6388CD2833B1CB65A3F59D8B12174DFFE3B354A539D42F7F57F6B67D66E0AD957B3258C49282E749F8BEEC9A4D9DC08F91FC95C87B8A722F817E5D629AF4B0BD977BC5674F1C22B21FB7CCE253E5E3E37641F23EB622709F5D07DEF0F153AFE670ADB07D33763BA428BB948C83E182DEC7EC5D9D03B645F58FEAFE42DFA2170FB60EA61E6C0CCE75A667D586527429D558FC1A3BECA50B8FD30F360EE40B747E645CE11DBBBC1FBBE2E12507BB02E68DFE6AA57ACB1A782F6BD61AC587A592678DFCA9B81AD0116C1FB1E27DC5739DE150C17B7386DE6963C3968DF3FE795CBDE3804ED6B9EF2F5D927CE20B83947F748B397BD0BDC27D0766B396B6AE0BEE0750C273A3C11FCAACF3169CFCA11FA62FC677A4CBD9DB02FD7587EAE8A42E6BEE512112F55820AF641DC5FB26FD28160A62EE5EA7D215D539EB0DC6FD8F7EBFB51F186D0967D00ECEE0C7F');
INSERT INTO "records" VALUES(1282,'channel:B',X'000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87FBCBDD7D9DF7CDBBDBCBDD7D9DF7CFBBDBCBDD7D9DF7CDB3DBCBDD7D9DF7CDBBDBCBDD7D9DF7CEBBD4CCE61E3A79D043EBCBDD7D9DF7C0B3E73B512D57BEC0E3E4CCE61E3A79D043EBCBDD7D9DF7CFB3D4CCE61E3A79D143EE0413ADC11C5193E973975D7AD341D3E8394F5E6F209223E7152C4E5D9E5223EF1836BDD2AE9283E1608CEDF5C31273E1608CEDF5C31273E284AFFE07555263ECEFF08DBF8A02A3E284AFFE07555263EBCBDD7D9DF7C1B3EA71858E92452203EBCBDD7D9DF7C1B3E03C69CDE430D183EA71858E92452203E284AFFE07555163E7152C4E5D9E5223E973975D7AD341D3E4CCE61E3A79D143E973975D7AD341D3EA71858E92452203E5E1093E4C0C1233EBCBDD7D9DF7C1B3E284AFFE07555163E73B512D57BEC0E3E73B512D57BEC0E3E95D626E80B2E113E4CCE61E3A79D143E95D626E80B2E113E95D626E80B2E213E7152C4E5D9E5223E03C69CDE430D283E5E1093E4C0C1233E973975D7AD341D3E7152C4E5D9E5123E4CCE61E3A79D143E5E1093E4C0C1233E284AFFE07555263EF1836BDD2AE9283EBCBDD7D9DF7C2B3E3A8C30E28E79253E5E1093E4C0C1233EBCBDD7D9DF7CFB3DBCBDD7D9DF7CEB3DBCBDD7D9DF7CDB3D4CCE61E3A79DF43D73B512D57BEC0E3EBCBDD7D9DF7C0B3E4CCE61E3A79D043EBCBDD7D9DF7C0B3E4CCE61E3A79D143E95D626E80B2E113EE0413ADC11C5193E284AFFE07555163E73B512D57BEC0E3E73B512D57BEC0E3E95D626E80B2E113E03C69CDE430D083E7152C4E5D9E5123E4CCE61E3A79D143E73B512D57BEC0E3EBCBDD7D9DF7C1B3E284AFFE07555163EA71858E92452203E95D626E80B2E213E973975D7AD341D3E4CCE61E3A79D243E7152C4E5D9E5223E03C69CDE430D283EE0413ADC11C5293EF1836BDD2AE9283E4CCE61E3A79D243E03C69CDE430D283E95D626E80B2E313E95D626E80B2E313E973975D7AD342D3EA97BA6D8C6582C3E973975D7AD342D3E973975D7AD342D3E85F743D694102E3E8B358E67FF9B313EA71858E92452303EA97BA6D8C6582C3E6173E1D362C82F3E73B512D57BEC2E3E73B512D57BEC2E3E973975D7AD342D3E85F743D694102E3EF1836BDD2AE9283E73B512D57BEC2E3E9E77BF6818C0303E95D626E80B2E313E85F743D694102E3E1608CEDF5C31273E5E1093E4C0C1233E1608CEDF5C31273EA71858E92452203EE0413ADC11C5193EBCBDD7D9DF7CEB3D03C69CDE430D08BEBCBDD7D9DF7CDBBDBCBDD7D9DF7CDBBDBCBDD7D9DF7CEB3DBCBDD7D9DF7CDB3D4CCE61E3A79DF43D4CCE61E3A79D04BE95D626E80B2E01BE284AFFE0755516BE284AFFE0755516BE973975D7AD341DBE73B512D57BEC0EBEBCBDD7D9DF7C0BBE4CCE61E3A79DF4BD0000000000000000BCBDD7D9DF7CEBBDBCBDD7D9DF7CDB3D4CCE61E3A79D043E4CCE61E3A79DF43D4CCE61E3A79DF43D00000000000000804CCE61E3A79DF4BD4CCE61E3A79D04BEBCBDD7D9DF7CFBBDBCBDD7D9DF7CFB3D4CCE61E3A79D043E4CCE61E3A79DF43DBCBDD7D9DF7CEB3DBCBDD7D9DF7C0B3E4CCE61E3A79D143E03C69CDE430D183E973975D7AD341D3E5E1093E4C0C1233E1608CEDF5C31273E73B512D57BEC2E3E73B512D57BEC2E3ECEFF08DBF8A02A3EA97BA6D8C6582C3E85F743D694102E3E9E77BF6818C0303E7152C4E5D9E5323E3A8C30E28E79353ED6A0A15B05333A3ECEFF08DBF8A03A3E73B512D57BEC3E3E95D626E80B2E413EF5A21026E0AE423E5E1093E4C0C1433E566FFA63B42F443E566FFA63B42F443ED11EAE23AE66443EBFDC7C229542453E442DC9629B0B453EBFDC7C229542453E442DC9629B0B453EB53BE4A188B0453E566FFA63B42F443E68B12B65CD53433E442DC9629B0B453E4CCE61E3A79D443ED11EAE23AE66443EC77D15A3A1D4443EBFDC7C229542453E442DC9629B0B453E9A581A2063FA463E3A8C30E28E79453EDABF46A4BAF8433E7AF35C66E677423E95D626E80B2E413E5E1093E4C0C1433EF5A21026E0AE423E7AF35C66E677423E8394F5E6F209423ED11EAE23AE66443E7152C4E5D9E5423EDABF46A4BAF8433EFE43A9A6EC40423EE360DF24C78A433EBFDC7C229542453E3A8C30E28E79453E4CCE61E3A79D443E68B12B65CD53433EDABF46A4BAF8433E442DC9629B0B453E442DC9629B0B453E1FA9666069C3463E284AFFE07555463E92B7819F5668473E92B7819F5668473EAD9A4B217C1E463E442DC9629B0B453E9A581A2063FA463E92B7819F5668473E03C69CDE430D483E6D331F9D2420493EFB24045E377B483E5BF1ED9B0BFC493E49AFBC9AF2D74A3E2DCCF218CD214C3E376D8B99D9B34B3E49AFBC9AF2D74A3E49AFBC9AF2D74A3E1B8AC117B4FD4C3E252B5A98C08F4C3EA97BA6D8C6584C3ED6A0A15B05334A3ECEFF08DBF8A04A3E49AFBC9AF2D74A3E6492861C188E493EE9E2D25C1E57493E6492861C188E493EE9E2D25C1E57493EE0413ADC11C5493EF1836BDD2AE9483E8075509E3D44483EE9E2D25C1E57493E6492861C188E493E6492861C188E493EE0413ADC11C5493E6492861C188E493E8075509E3D44483E8816E91E4AD6473EF1836BDD2AE9483E9A581A2063FA463E92B7819F5668473E1FA9666069C3463EBFDC7C229542453E31EB976182E7453E284AFFE07555463E0D67355F509F473E1608CEDF5C31473EFB24045E377B483E8816E91E4AD6473E1608CEDF5C31473E92B7819F5668473E8816E91E4AD6473E9A581A2063FA463E442DC9629B0B453EA4F9B2A06F8C463E8816E91E4AD6473E9A581A2063FA463EAD9A4B217C1E463EC77D15A3A1D4443E4CCE61E3A79D443E31EB976182E7453E9A581A2063FA463E8816E91E4AD6473E92B7819F5668473E03C69CDE430D483E92B7819F5668473EF1836BDD2AE9483EF1836BDD2AE9483E6D331F9D2420493ED6A0A15B05334A3E6D331F9D2420493E1608CEDF5C31473E03C69CDE430D483EA4F9B2A06F8C463EC77D15A3A1D4443E31EB976182E7453EB53BE4A188B0453E9A581A2063FA463EFB24045E377B483E8075509E3D44483E92B7819F5668473E284AFFE07555463E3A8C30E28E79453E3A8C30E28E79453EC77D15A3A1D4443E9A581A2063FA463E1608CEDF5C31473EFB24045E377B483ED6A0A15B05334A3E376D8B99D9B34B3E6492861C188E493E8075509E3D44483E0D67355F509F473E0D67355F509F473E1608CEDF5C31473E8075509E3D44483E6D331F9D2420493E9A581A2063FA463E31EB976182E7453E442DC9629B0B453EDABF46A4BAF8433EDABF46A4BAF8433EE360DF24C78A433E3A8C30E28E79453EC77D15A3A1D4443EC77D15A3A1D4443EB53BE4A188B0453E5E1093E4C0C1433E566FFA63B42F443EFE43A9A6EC40423EF5A21026E0AE423EEC0178A5D31C433E7AF35C66E677423E7AF35C66E677423E8394F5E6F209423E9E77BF6818C0403E9E77BF6818C0403E73B512D57BEC3E3E85F743D694103E3E85F743D694103E3EB21C3F59D3EA3B3EBCBDD7D9DF7C3B3E1A27732812F7403E2C69A4292B1B403E973975D7AD343D3EA97BA6D8C6583C3E8E98DC56A1A23D3E973975D7AD343D3EA97BA6D8C6583C3E85F743D694103E3E6173E1D362C83F3E9E77BF6818C0403E2C69A4292B1B403E85F743D694103E3E7B56AB55887E3E3EA71858E92452403E23C80BA91E89403E6173E1D362C83F3E85F743D694103E3EE0413ADC11C5393EBCBDD7D9DF7C3B3ED6A0A15B05333A3EE0413ADC11C5393EA97BA6D8C6583C3EA0DA0D58BAC63C3EE9E2D25C1E57393EE0413ADC11C5393EF1836BDD2AE9383EBCBDD7D9DF7C3B3E284AFFE07555363E566FFA63B42F343E6173E1D362C82F3EA97BA6D8C6582C3E4CCE61E3A79D243ECEFF08DBF8A02A3ECEFF08DBF8A02A3E85F743D694102E3E73B512D57BEC2E3EF1836BDD2AE9283E73B512D57BEC2E3EBCBDD7D9DF7C2B3EA71858E92452303EA97BA6D8C6582C3EA97BA6D8C6582C3E73B512D57BEC2E3EA97BA6D8C6582C3EBCBDD7D9DF7C2B3E');
INSERT INTO "records" VALUES(1282,'sampled:channel:B',X'7801ED56EB4FD57518C7451BED8C86CCE8E421E4724414B9A5645CCEE3E1DCE01CCF0BA79328998116E29A738D312BA859AE46EA68339D065EC048C74A32D3B539B9B80A6D4BB6A2202E05792B825E48384D2ABA3CCFE739E39C17FE033F5EF0ECFBFD7D9FEBE7793ECF090B0B2B1BAD1C2C08FBEF2FFE43BB218D3A187D60CC81C103060F183C60F080C103060F183C706F1E38DFDE3F30523BD4CE725AE4906DF6FD78BBBFA7FCEA89C3E1C4F726AA3A1BFD5DCDC48334FB7EDAC6E779345A903B3CF78B47E8404E75FFC9E58FD2CE7DB76E4C3E90482FACF9FCFAC0F544BAB9F3F91F968CA5504C44CF4869D6229529BE99D1EA75C9D433133174A76909E1CC7E2D74C25C32665D132F7158E8BEEE433F3A23CD7ACFEF63D40FFC232E9C616743D43BD7BA2E24A93DE8233FC8FD7DC9BF98D2E74ABEF308679609EA8FE34921D8853FCE3B5AF5F11DF9A11E9C672AE5EEC9BC52FFD242B5C3F7D382CB38F0917A4FD91027F0998D8B49FD226EE073AF7C399F08C92F10FF6C7F16C1294671405D903FC7630DA913C7B158FB01EF5047B69325F5CE927E4AA3D69AE3DF77972CD533FB49A3376E3BFBF645A5D3EEECFACD338D59124FA6BE2FAFFAA977E3A50CE9DF7495C1FAC083F34CA723DB3B2BCD5D991A07FCA07F8127CEE82FD4997119B7493D3BF88CB9830CC55570ECE03ACCE910BC544A7D3B040FB16BEA60BDA9F6FFF7E0BFFFC4BFCEB7D895BE98D23E92F73BA00FFFAC0F7EC09C87AB3EF26319E837CED7AC3C105C27D41712730F7C5167D49FE7E831998F6CEA6B6A5E7FFFB25CE18B5CC19304A702BA752C2A79B4CD2173E4A4E26D77379DC970A9FC3AAE2DA9ADC2459DC3B589FB1D6E72A57DB9B1D1E40E399FCDBBD65C77CAAD7A951FA73E7779AD53DF739D5C047B175F79E8BDE66F43ED3694CC8FDF74D723F1BB69B0D3D372EE8E935EFEBDB4E2C67687C6CD75726AFCF8CE3CEA503F5C0F87DAF9DBD97A7CC2EEA0AB6523D68BBB9C9A07F3895BF07211E2877FE40DB9A0B5A26CCB671E996B0FEDFDF4B5A3C595852A4F36AC4AA88DF368FEC80BEF18F722DABA6CC1616BBC97A6ADE11B56D414D1FA9BBF359AFEF492F7A3F30D93FD3E4AFB6AD27C39C14F2BB6EE7E77E093557A8FEF965D171E3EF3979F16A63E7DB0EB6DBFCCB15F70F709EE3ED57B76EF9BB1E67A2F8D5DF9A634EE492F059F791EBDC23745B4A37AF5119BAB28E43DF4F01E67BCAF8B198BF3F515AA9DE0FC513FF455D6F881F2D77F766B3D2337673FB3FA68A1ECBD42AD0FEC328F04EA8D7BF8014E2D7F9C6EDAB6C743C1DF810FFA10FD893860077AC1B8E1CC3C58A479024F9E3B9FE28B78813BE2827FF8C51CC13FFA0275855FE6B9C09CA07F610FFAF00B3B880BFD148C1BEA0E097DF8477EB08FB8516FCC0B24E62C383EC4897C31CFE01FCC29F86962CE8BEFF7C606782078DE99FFECB287ECCA73CC8F247B8FE874ECCAA77A7FCD93DF3379347F51554AF46D3B2DDDD2B238D562171EB6C91CE553FDC1E1E2E663B6907BD8E57DB952FDC20EBED7147FB0AEEE55923D6BA7A44BA6D6B8B7EC043DBCE339CAD1B8C0DBB867BECFA7A6C1C89273DDF9328F39F23B3247FAEF09D5E7FE785CF878B9F8CBD03DCFFD6ED5DF91D82B1C4F60EF07EF79DE5FA921BF1BB08FB0A770C6FB7F00C31CCC61');
INSERT INTO "records" VALUES(1283,'channel:B',X'E0413ADC11C5293E4CCE61E3A79D243E3A8C30E28E79253E973975D7AD342D3EA97BA6D8C6582C3E3A8C30E28E79253E8394F5E6F209223EA71858E92452203E5E1093E4C0C1233E7152C4E5D9E5223E7152C4E5D9E5223E973975D7AD342D3EA71858E92452303E8394F5E6F209323E8394F5E6F209323E442DC9629B0B353EF1836BDD2AE9383ED6A0A15B05333A3EB21C3F59D3EA3B3EA71858E92452403E95D626E80B2E413EFE43A9A6EC40423E08E54127F9D2413E95D626E80B2E413E69147A546F5A3F3E69147A546F5A3F3E6173E1D362C83F3E1A27732812F7403E08E54127F9D2413E8B358E67FF9B413E7AF35C66E677423E8B358E67FF9B413E9E77BF6818C0403EA71858E92452403E6173E1D362C83F3E23C80BA91E89403E95D626E80B2E413EA71858E92452403E9E77BF6818C0403E7AF35C66E677423EFE43A9A6EC40423EFE43A9A6EC40423EC77D15A3A1D4443E68B12B65CD53433E7152C4E5D9E5423E8B358E67FF9B413E95D626E80B2E413E25DAAF6E85FF773ED4BB3BDC55E2863E2AB17CF032F0903E7A0EE5BA5B68963EB337C7AD48DB9F3EF912570263A5A43E224FCF11B259A93E000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F');
INSERT INTO "records" VALUES(1283,'sampled:channel:B',X'780163606068B99A7BCB91010414D6388CD2833B1C1E385ADD113CAA69E7732EF1F1F2B92A76563D068FFA2A55EDA65B965E5F6BA26BB7B27AD98D63113A70F1E6295F9F7DE254B25B2E11F1522548C12E4E60F293030795ED0A838E3CBDF954094EC3F443D419D841F419C16917DD9349B3B94DED3E3667DFD57A6961776DC1C26856632BBB4D32F691975F5943CD77B09B7A4DED05B79EA3DD3FE795CBDE3838D9713C7554FF79C9112E9E295215921F656F07A3138B1F5E4E3A616F27A55EAC21F4DD01AEBEDBB42FFDFF6C47BBAACF3169CFCA9DEC60FC79E5FB33240E38C0ED83E9573EC1BD52AE13613FC41F0E7630F5307360EE82D1C76B45172FBCE26297B1513BF56CB033343C10F6C1FCA37A6B7D5EEBFF72BB2BBBADEF843E6AB3D3DA58F3C1E8C304BB2ABEA7BBA233A6D96D363FBED6E3F67CBB9F42E14CC94B97D829F99F17DC14B9D20E00F446FF46');
INSERT INTO "records" VALUES(1282,'channel:C',X'000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F4CCE61E3A79DF43D4CCE61E3A79DF43D4CCE61E3A79DF43DBCBDD7D9DF7CFB3DBCBDD7D9DF7C0B3E73B512D57BEC1E3E95D626E80B2E213E73B512D57BEC1E3E03C69CDE430D283E7152C4E5D9E5223E95D626E80B2E213E3A8C30E28E79253E7152C4E5D9E5223E03C69CDE430D283E3A8C30E28E79253ECEFF08DBF8A02A3E8394F5E6F209223E03C69CDE430D183E5E1093E4C0C1233E3A8C30E28E79253E03C69CDE430D283E8394F5E6F209223E73B512D57BEC1E3E3A8C30E28E79253E95D626E80B2E213E95D626E80B2E213E7152C4E5D9E5123E4CCE61E3A79D143EBCBDD7D9DF7C1B3E03C69CDE430D183E95D626E80B2E113EBCBDD7D9DF7C0B3E4CCE61E3A79DF43D03C69CDE430D083E03C69CDE430D083E4CCE61E3A79D043EBCBDD7D9DF7C0B3E4CCE61E3A79D043E95D626E80B2E013E000000000000000095D626E80B2E013E4CCE61E3A79DF43DBCBDD7D9DF7CEBBDBCBDD7D9DF7CDBBDBCBDD7D9DF7CDB3D03C69CDE430D083E95D626E80B2E013E4CCE61E3A79DF43DBCBDD7D9DF7CEB3D4CCE61E3A79D143EBCBDD7D9DF7C1B3E03C69CDE430D083E4CCE61E3A79D04BE4CCE61E3A79DF4BD4CCE61E3A79DF43D03C69CDE430D083E03C69CDE430D083EBCBDD7D9DF7CEB3D95D626E80B2E013EE0413ADC11C5193E8394F5E6F209223E73B512D57BEC1E3E03C69CDE430D183E4CCE61E3A79D143E4CCE61E3A79D143E03C69CDE430D183E73B512D57BEC0E3E284AFFE07555163E4CCE61E3A79D143EBCBDD7D9DF7C1B3E7152C4E5D9E5223E4CCE61E3A79D243E8394F5E6F209223E4CCE61E3A79D243EA71858E92452203E95D626E80B2E213E1608CEDF5C31273E3A8C30E28E79253E284AFFE07555263E8394F5E6F209223E5E1093E4C0C1233E95D626E80B2E213E7152C4E5D9E5123E73B512D57BEC0E3E95D626E80B2E113E73B512D57BEC0E3E4CCE61E3A79D143E7152C4E5D9E5123E03C69CDE430D183E973975D7AD341D3E3A8C30E28E79253EA71858E92452203E95D626E80B2E213E95D626E80B2E213ECEFF08DBF8A02A3ECEFF08DBF8A02A3E6173E1D362C82F3E85F743D694102E3EA71858E92452303EA97BA6D8C6582C3E73B512D57BEC2E3EF1836BDD2AE9283E3A8C30E28E79253E8394F5E6F209223EA71858E92452203EA71858E92452203EE0413ADC11C5193EBCBDD7D9DF7C1B3EBCBDD7D9DF7C1B3EE0413ADC11C5193E284AFFE07555163EE0413ADC11C5193E03C69CDE430D183E8394F5E6F209223E1608CEDF5C31273E03C69CDE430D283EA97BA6D8C6582C3E9E77BF6818C0303E442DC9629B0B353E442DC9629B0B353E5E1093E4C0C1333E1608CEDF5C31373E1608CEDF5C31373ECEFF08DBF8A03A3ECEFF08DBF8A03A3ECEFF08DBF8A03A3EF1836BDD2AE9383E03C69CDE430D383EF1836BDD2AE9383EE0413ADC11C5393E8E98DC56A1A23D3EA97BA6D8C6583C3E6173E1D362C83F3E973975D7AD343D3EA0DA0D58BAC63C3E7B56AB55887E3E3E973975D7AD343D3EA71858E92452403EA71858E92452403E69147A546F5A3F3EC45E705AEC0E3B3E85F743D694103E3E6173E1D362C83F3E23C80BA91E89403E7AF35C66E677423EC77D15A3A1D4443EC77D15A3A1D4443E7152C4E5D9E5423E7AF35C66E677423EDABF46A4BAF8433E31EB976182E7453E1608CEDF5C31473E03C69CDE430D483E0D67355F509F473E284AFFE07555463E442DC9629B0B453E31EB976182E7453E03C69CDE430D483EF1836BDD2AE9483ECEFF08DBF8A04A3EE0413ADC11C5493EFB24045E377B483EB53BE4A188B0453E31EB976182E7453EC77D15A3A1D4443E7152C4E5D9E5423EDABF46A4BAF8433E7AF35C66E677423EEC0178A5D31C433E8B358E67FF9B413E8B358E67FF9B413EFE43A9A6EC40423E7AF35C66E677423EFE43A9A6EC40423E23C80BA91E89403E9E77BF6818C0403E2C69A4292B1B403EA71858E92452403E85F743D694103E3EB21C3F59D3EA3B3E85F743D694103E3E8E98DC56A1A23D3E2C69A4292B1B403EA71858E92452403E973975D7AD343D3EA0DA0D58BAC63C3EA97BA6D8C6583C3EE9E2D25C1E57393E1FA9666069C3363E03C69CDE430D383EE0413ADC11C5393EE0413ADC11C5393E7152C4E5D9E5323E5E1093E4C0C1333E31EB976182E7353E0D67355F509F373EE9E2D25C1E57393E1FA9666069C3363E284AFFE07555363E4CCE61E3A79D343E0D67355F509F373EFB24045E377B383EC45E705AEC0E3B3EA0DA0D58BAC63C3E6173E1D362C83F3E1A27732812F7403E69147A546F5A3F3E973975D7AD343D3EF1836BDD2AE9383E03C69CDE430D383EE0413ADC11C5393EE9E2D25C1E57393ECEFF08DBF8A03A3E1608CEDF5C31373E0D67355F509F373E03C69CDE430D383E1FA9666069C3363EE9E2D25C1E57393E0D67355F509F373E1FA9666069C3363E284AFFE07555363EF1836BDD2AE9383ED6A0A15B05333A3EF1836BDD2AE9383EE0413ADC11C5393E8E98DC56A1A23D3E23C80BA91E89403E6173E1D362C83F3E23C80BA91E89403E23C80BA91E89403E8394F5E6F209423E08E54127F9D2413E2C69A4292B1B403E8E98DC56A1A23D3E73B512D57BEC3E3EA97BA6D8C6583C3EB21C3F59D3EA3B3EC45E705AEC0E3B3EE9E2D25C1E57393EF1836BDD2AE9383E1FA9666069C3363E0D67355F509F373E566FFA63B42F343E8394F5E6F209323E8394F5E6F209323E4CCE61E3A79D343E566FFA63B42F343E68B12B65CD53333EFB24045E377B383E973975D7AD343D3EBCBDD7D9DF7C3B3E85F743D694103E3EBCBDD7D9DF7C3B3ED6A0A15B05333A3ED6A0A15B05333A3EB21C3F59D3EA3B3ECEFF08DBF8A03A3EE0413ADC11C5393ED6A0A15B05333A3ECEFF08DBF8A03A3EE0413ADC11C5393EE9E2D25C1E57393EA0DA0D58BAC63C3E7B56AB55887E3E3E6173E1D362C83F3E8E98DC56A1A23D3E85F743D694103E3E6173E1D362C83F3E973975D7AD343D3E85F743D694103E3E85F743D694103E3E2C69A4292B1B403E7B56AB55887E3E3E7B56AB55887E3E3E7B56AB55887E3E3E9E77BF6818C0403EA71858E92452403E973975D7AD343D3E2C69A4292B1B403E85F743D694103E3EBCBDD7D9DF7C3B3ED6A0A15B05333A3EB21C3F59D3EA3B3EBCBDD7D9DF7C3B3EE0413ADC11C5393ED6A0A15B05333A3EBCBDD7D9DF7C3B3ED6A0A15B05333A3EB21C3F59D3EA3B3EB21C3F59D3EA3B3E85F743D694103E3E69147A546F5A3F3ED6A0A15B05333A3EC45E705AEC0E3B3EF1836BDD2AE9383E03C69CDE430D383EFB24045E377B383E442DC9629B0B353E3A8C30E28E79353E68B12B65CD53333E3A8C30E28E79353E5E1093E4C0C1333E7AF35C66E677323E68B12B65CD53333E4CCE61E3A79D343E284AFFE07555363EF1836BDD2AE9383ED6A0A15B05333A3EE0413ADC11C5393EE9E2D25C1E57393EE9E2D25C1E57393EBCBDD7D9DF7C3B3E8E98DC56A1A23D3EA97BA6D8C6583C3E973975D7AD343D3E973975D7AD343D3EBCBDD7D9DF7C3B3E03C69CDE430D383E284AFFE07555363E1FA9666069C3363E4CCE61E3A79D343E8B358E67FF9B313E7AF35C66E677323E7AF35C66E677323E973975D7AD342D3E73B512D57BEC2E3ECEFF08DBF8A02A3E3A8C30E28E79253ECEFF08DBF8A02A3E03C69CDE430D283E4CCE61E3A79D243E284AFFE07555263E95D626E80B2E313E6173E1D362C82F3E7152C4E5D9E5323E68B12B65CD53333E5E1093E4C0C1333E73B512D57BEC2E3E973975D7AD342D3E8B358E67FF9B313E8394F5E6F209323E68B12B65CD53333E7AF35C66E677323E6173E1D362C82F3E85F743D694102E3EE0413ADC11C5293E973975D7AD342D3EA71858E92452303ECEFF08DBF8A02A3EA97BA6D8C6582C3E7152C4E5D9E5323E566FFA63B42F343E7AF35C66E677323E68B12B65CD53333E7152C4E5D9E5323E7152C4E5D9E5323E8394F5E6F209323E68B12B65CD53333E4CCE61E3A79D343E566FFA63B42F343E5E1093E4C0C1333E');
INSERT INTO "records" VALUES(1282,'sampled:channel:C',X'7801ED96DF4FD67514C761D1F6B4673061E6288DFC418028BF411E90E7F03CE00F725D344B226324B614D68535E62CA92E726DB61A37D96CB31F50FE18AB366D79E3226D19D9455C4861A22599582437954DCB2DFA71CEEB3CDBB7B1FE812F179C7DCEE77CCEE77DDEE7FD39DF272D2D6DD344D77832ED9FBF85EF26421BF210EA207C07E11C08E7403807C23910CE81700E8473E0FFE7C03D239DDF1F7AFD6A3C683F1C3A73F6C2D337E26AA3D27334E7ABDEE93C7965ACE0C768E9225FDF34FCDAB7CD9945F2C4FA9393672717FB7EFD4BE517FB9EBACBFDC4E11F99899CBBDE5F2CBBF6FC76F9975B168BEEE74AC79C972F9DF8788910C739E2C0C13E78B08A2347B49EB9A2F8E77B7E8DCB367FD4E2AEC6F59E88C545CC9F1188CBB0FAD2E5DFF9F2F73FCD97EE79F4BE2B436ACF613DFF2CF1C67F10AFE3F8C8FA33449F8278EDDE38F92792F5E7B33FBDCDF9853778861F2C7E8DCB92A2753313DB37CCB3BA52B8E8B39ECBF7FCAC0FE5B64DE5AF5FE83A981719B9D05E51E8FDD4BC057E8E7E2BEE45A6971CD35796E5C9F63578E933B8F7D66D3FF35EF51D7E4F1007F9D11DB6B3E7BBD1CDA7CAE4F96BCD637BE6948A9E2B97C1DE835F0FB72DB77B4BE5E75D8F7D533C55E4F9D123F760E11DDD61F1C32B6BF0930FBED45FE438DED871BC2BF744B9AC2AF97CF3BE688D5BE5AF4AF45CAD5BADAF5E8256EB8899CE6356574C144F9DF4BD7ABE75E0ADB8DDDB20CA4FA328BF71E91FCF6C3B36DC20BDADEF6CD8FDACB85FEB4F187F09E99EBBF3FE6D1B1BE564C7E31BA7B3561ABFE2F9969C8A0EE6BD90909DBFB66FB9BCA3493E7BE6D6B707BE5CE556FBDBE4FBE3C7D7EC3F76BD592AAEECED7CEE87D556E75AABA34532B7D63C7CEF9B6B4DB76B8C9FD51EAF7CB658BD2DC6CB3AABFB6EB9919FD151DBDB2247575E1AD87D38750E5CE00107B8A7D39F3C30BAA0595EACE9DB3AB32FE9F6CFE6C183D389147ED6D4ADFD4CC8F2EEFD4B97CD4FF1A63A14797F41E383A33FA578A32FC1F8605F54B70D3275F1747BDE037572E7E0964DDD9FACF07ED367ACD6556973B7CAF8AA313E6BFF9347F5BBC2E642B5C7297F31EF373A413FB717F614E55C4BE902DC413D820BFCE8177D6B9F6BBD1EEA239E7DFCE0E59EB1FE81876EAEAA9F55F7F407DCACB1FA4E9B2432992CFCFD74D2FB477F747E8ABF1FFAC83B002778C009EED66D7F3CF24159B5CDC74AB73AF7AA85FDAE23CB1EFDE2BE2AD36DCCDFA1CE9B946E585337165CF00BEFEC07FDE0A6AFBC7F78A27EF48B9F3EE3C7A263F2042DEF83B9421ECE9127581F75E10FD6859F3A89C79297F9451CFDA36F3A4F62CE3F73597F97D408FD61CD9CD6B951E9FBF475369D821FFEB1D401EFBC7B78C212075EEE4177DCAFF3ABC2E66DA55BCD53E2DF41D545B17F0759F3BDD27CF936870BECFB5D6173BFCCBEEFA9FAE145DF4DA9E9B8C4E66885EB1F3EE14FF595FA6E2B4F4BFDBCEAA6DCE67CB17F479977BC23F2919F7DACBEF7145EF8E23CF8FF021F17B16C');
INSERT INTO "records" VALUES(1283,'channel:C',X'D6A0A15B05333A3EC45E705AEC0E3B3EBCBDD7D9DF7C3B3EA0DA0D58BAC63C3E8E98DC56A1A23D3EBCBDD7D9DF7C3B3EBCBDD7D9DF7C3B3EA97BA6D8C6583C3E23C80BA91E89403EA71858E92452403E8394F5E6F209423E8394F5E6F209423E8B358E67FF9B413E8B358E67FF9B413EA71858E92452403E73B512D57BEC3E3E69147A546F5A3F3E9E77BF6818C0403E7B56AB55887E3E3EC45E705AEC0E3B3E85F743D694103E3E85F743D694103E3E973975D7AD343D3E73B512D57BEC3E3EC45E705AEC0E3B3EA0DA0D58BAC63C3EE9E2D25C1E57393ED6A0A15B05333A3EE0413ADC11C5393EC45E705AEC0E3B3EA97BA6D8C6583C3EA97BA6D8C6583C3E8E98DC56A1A23D3E73B512D57BEC3E3E6173E1D362C83F3E69147A546F5A3F3E73B512D57BEC3E3E6173E1D362C83F3E95D626E80B2E413E23C80BA91E89403E95D626E80B2E413E8394F5E6F209423E08E54127F9D2413E8394F5E6F209423EF5A21026E0AE423E8B358E67FF9B413E8B358E67FF9B413EC24CCC948598633E00FCD0DFE46B713E232288358DD4783E9F5353859455803EABE223E883F3863E86D3D7F210A68D3E30E2C5FE4E2C923E000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F');
INSERT INTO "records" VALUES(1283,'sampled:channel:C',X'780163606068B99A7BCB91010414D6388CD2833B1CAE2D5818CD6A6C657724AE20EA0D9FB5DD9EBDD76FDEAFB1B65B708B3762D7311BBBBE1977C2162EB2858BC3E457562FBB712CC2C64EF904F74AB94E07BBE512112F55821CEC9AA77C7DF689D3094E779BF6A5FF9FED6807A361EA8AB70A5DAD7E636797295215921F656F37AF7C7F86C40107BBEAB0D5A11D757670F7B47E77BE3645C0CE0E464FB72CBDBED6C4D60EA61FE66E987B5F3EBA1423176E6907F3D70347AB3B82472DE1E6C1DC0DA361FE83999758FCF072D2097BB8BBD0C5A75E537BC1ADE708F7378C0FF337C75347F59F971CE1FEFFBA4840EDC13A27B8FF61E170C8E7CC94D619C9760C7F2EDC7F925D68A7ACD461DA7BA5C26E7E7070EB94D006BBD58F945F347F6EB36BBB7CFD93C0B25E3B834747FFF9E94CB203009B430753');
INSERT INTO "records" VALUES(1282,'channel:D',X'000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87FBCBDD7D9DF7CDB3D7152C4E5D9E512BEBCBDD7D9DF7CFBBD73B512D57BEC0EBEBCBDD7D9DF7CEBBD03C69CDE430D083E7152C4E5D9E5123EA71858E92452203E4CCE61E3A79D143E4CCE61E3A79D043EBCBDD7D9DF7CEB3DBCBDD7D9DF7CDB3DBCBDD7D9DF7CEB3D4CCE61E3A79D043E00000000000000007152C4E5D9E512BE4CCE61E3A79D14BE95D626E80B2E11BE7152C4E5D9E512BEBCBDD7D9DF7C0BBE73B512D57BEC0EBE4CCE61E3A79DF4BD4CCE61E3A79D04BE4CCE61E3A79D04BE95D626E80B2E113E03C69CDE430D083E4CCE61E3A79DF43DBCBDD7D9DF7CDB3D95D626E80B2E013E95D626E80B2E013EBCBDD7D9DF7CEBBD4CCE61E3A79DF4BD95D626E80B2E11BEBCBDD7D9DF7CFBBDBCBDD7D9DF7CEBBD03C69CDE430D08BEBCBDD7D9DF7C0BBE03C69CDE430D08BE03C69CDE430D18BE03C69CDE430D08BE73B512D57BEC0EBE95D626E80B2E01BE4CCE61E3A79D14BEBCBDD7D9DF7C0BBE4CCE61E3A79D04BEBCBDD7D9DF7C0BBEBCBDD7D9DF7CFBBD95D626E80B2E11BEBCBDD7D9DF7CFBBDBCBDD7D9DF7CDB3D000000000000000095D626E80B2E01BE73B512D57BEC0EBE4CCE61E3A79D04BE4CCE61E3A79D04BE284AFFE0755516BE7152C4E5D9E512BEBCBDD7D9DF7CDBBDBCBDD7D9DF7CFBBD0000000000000000BCBDD7D9DF7CEB3DBCBDD7D9DF7CFB3DBCBDD7D9DF7CEB3D95D626E80B2E013EBCBDD7D9DF7CEB3D4CCE61E3A79DF4BD7152C4E5D9E512BE95D626E80B2E11BE03C69CDE430D18BE973975D7AD341DBEE0413ADC11C519BE73B512D57BEC1EBE8394F5E6F20922BE4CCE61E3A79D24BE7152C4E5D9E522BE7152C4E5D9E522BE8394F5E6F20922BE7152C4E5D9E522BE95D626E80B2E21BE7152C4E5D9E522BE5E1093E4C0C123BE3A8C30E28E7925BEA71858E9245220BEBCBDD7D9DF7C1BBE4CCE61E3A79D14BEBCBDD7D9DF7C1BBE284AFFE0755516BE03C69CDE430D18BEA71858E9245220BE95D626E80B2E21BE4CCE61E3A79D24BE284AFFE0755526BE7152C4E5D9E522BE284AFFE0755526BE1608CEDF5C3127BE4CCE61E3A79D24BEA71858E9245220BE95D626E80B2E21BE73B512D57BEC1EBE1608CEDF5C3127BE73B512D57BEC2EBEA71858E9245230BE7152C4E5D9E532BE68B12B65CD5333BE7AF35C66E67732BEFB24045E377B38BEE9E2D25C1E5739BEFB24045E377B38BEE0413ADC11C539BEE9E2D25C1E5739BEE0413ADC11C539BEE9E2D25C1E5739BEE9E2D25C1E5739BEB21C3F59D3EA3BBE69147A546F5A3FBE1A27732812F740BE1A27732812F740BEFE43A9A6EC4042BE5E1093E4C0C143BE284AFFE0755546BEB53BE4A188B045BE442DC9629B0B45BE4CCE61E3A79D44BE68B12B65CD5343BEF5A21026E0AE42BE08E54127F9D241BE8B358E67FF9B41BEEC0178A5D31C43BE68B12B65CD5343BEFE43A9A6EC4042BEE360DF24C78A43BE566FFA63B42F44BEB53BE4A188B045BE9A581A2063FA46BE8075509E3D4448BE0D67355F509F47BE284AFFE0755546BE3A8C30E28E7945BE31EB976182E745BE9A581A2063FA46BE8816E91E4AD647BE6D331F9D242049BE6D331F9D242049BE1FA9666069C346BE1FA9666069C346BE284AFFE0755546BEAD9A4B217C1E46BE31EB976182E745BE31EB976182E745BEC77D15A3A1D444BE68B12B65CD5343BE7152C4E5D9E542BE68B12B65CD5343BEE360DF24C78A43BEF5A21026E0AE42BE08E54127F9D241BE95D626E80B2E41BEFE43A9A6EC4042BE7152C4E5D9E542BE9E77BF6818C040BE8394F5E6F20942BE9E77BF6818C040BE69147A546F5A3FBE73B512D57BEC3EBE2C69A4292B1B40BE23C80BA91E8940BE23C80BA91E8940BE2C69A4292B1B40BE95D626E80B2E41BEEC0178A5D31C43BEE360DF24C78A43BE7152C4E5D9E542BE8394F5E6F20942BE1A27732812F740BE6173E1D362C83FBE6173E1D362C83FBEA71858E9245240BE8394F5E6F20942BEFE43A9A6EC4042BE7152C4E5D9E542BE8B358E67FF9B41BE9E77BF6818C040BE973975D7AD343DBEBCBDD7D9DF7C3BBED6A0A15B05333ABE973975D7AD343DBEA0DA0D58BAC63CBEE9E2D25C1E5739BE973975D7AD343DBEA97BA6D8C6583CBEA0DA0D58BAC63CBEC45E705AEC0E3BBEE9E2D25C1E5739BEC45E705AEC0E3BBE973975D7AD343DBE973975D7AD343DBE73B512D57BEC3EBE9E77BF6818C040BE9E77BF6818C040BE1A27732812F740BEFE43A9A6EC4042BE566FFA63B42F44BE7152C4E5D9E542BEE360DF24C78A43BE5E1093E4C0C143BEFE43A9A6EC4042BE68B12B65CD5343BE7152C4E5D9E542BE95D626E80B2E41BEEC0178A5D31C43BE5E1093E4C0C143BE566FFA63B42F44BEB53BE4A188B045BEB53BE4A188B045BEDABF46A4BAF843BE3A8C30E28E7945BE1FA9666069C346BE0D67355F509F47BEAD9A4B217C1E46BE9A581A2063FA46BE284AFFE0755546BED11EAE23AE6644BE442DC9629B0B45BEF5A21026E0AE42BEE360DF24C78A43BEF5A21026E0AE42BE7152C4E5D9E542BEF5A21026E0AE42BE8B358E67FF9B41BE7152C4E5D9E542BEDABF46A4BAF843BE4CCE61E3A79D44BE4CCE61E3A79D44BEE360DF24C78A43BE442DC9629B0B45BEA4F9B2A06F8C46BEB53BE4A188B045BEC77D15A3A1D444BEEC0178A5D31C43BE68B12B65CD5343BE8B358E67FF9B41BE9E77BF6818C040BE08E54127F9D241BE68B12B65CD5343BEE360DF24C78A43BE9E77BF6818C040BEA71858E9245240BE7AF35C66E67742BE1086DAA7056541BE2C69A4292B1B40BE69147A546F5A3FBE69147A546F5A3FBEA97BA6D8C6583CBEE0413ADC11C539BEFB24045E377B38BEFB24045E377B38BECEFF08DBF8A03ABEC45E705AEC0E3BBEF1836BDD2AE938BE0D67355F509F37BEBCBDD7D9DF7C3BBECEFF08DBF8A03ABEB21C3F59D3EA3BBECEFF08DBF8A03ABEC45E705AEC0E3BBE0D67355F509F37BE442DC9629B0B35BE1608CEDF5C3137BE03C69CDE430D38BECEFF08DBF8A03ABEB21C3F59D3EA3BBEA97BA6D8C6583CBEA97BA6D8C6583CBEB21C3F59D3EA3BBEC45E705AEC0E3BBEE0413ADC11C539BE7B56AB55887E3EBE6173E1D362C83FBE73B512D57BEC3EBE69147A546F5A3FBE6173E1D362C83FBE973975D7AD343DBE85F743D694103EBE69147A546F5A3FBE1A27732812F740BE1A27732812F740BE7B56AB55887E3EBE9E77BF6818C040BEA71858E9245240BE95D626E80B2E41BE8B358E67FF9B41BE69147A546F5A3FBEA97BA6D8C6583CBEB21C3F59D3EA3BBE8E98DC56A1A23DBE8E98DC56A1A23DBECEFF08DBF8A03ABEA0DA0D58BAC63CBEBCBDD7D9DF7C3BBEA97BA6D8C6583CBEC45E705AEC0E3BBE8E98DC56A1A23DBEBCBDD7D9DF7C3BBEA0DA0D58BAC63CBE85F743D694103EBE6173E1D362C83FBE9E77BF6818C040BE1086DAA7056541BE8B358E67FF9B41BEA71858E9245240BE85F743D694103EBE69147A546F5A3FBEA71858E9245240BE8394F5E6F20942BE23C80BA91E8940BEA71858E9245240BE6173E1D362C83FBE7B56AB55887E3EBEA71858E9245240BEA71858E9245240BE08E54127F9D241BE1086DAA7056541BE9E77BF6818C040BEEC0178A5D31C43BE7152C4E5D9E542BEFE43A9A6EC4042BEFE43A9A6EC4042BEFE43A9A6EC4042BEF5A21026E0AE42BEEC0178A5D31C43BE5E1093E4C0C143BEF5A21026E0AE42BEF5A21026E0AE42BEEC0178A5D31C43BE7AF35C66E67742BED11EAE23AE6644BE8394F5E6F20942BE1086DAA7056541BE1086DAA7056541BE9E77BF6818C040BEF5A21026E0AE42BE5E1093E4C0C143BEBFDC7C22954245BE4CCE61E3A79D44BE566FFA63B42F44BEB53BE4A188B045BEDABF46A4BAF843BEFE43A9A6EC4042BEA71858E9245240BEA71858E9245240BE1086DAA7056541BE23C80BA91E8940BE08E54127F9D241BEF5A21026E0AE42BE7152C4E5D9E542BE8394F5E6F20942BE1086DAA7056541BE9E77BF6818C040BE9E77BF6818C040BE1086DAA7056541BE1A27732812F740BE');
INSERT INTO "records" VALUES(1282,'sampled:channel:D',X'7801ED95EF4F956518C771E1463BC321234662477E9CC0B24C25C68FE37938E73CE71CCB7AE12C898C11E844586BD418B3845ACBD5A81C6FD2D934158C64AC64E5F28DEB5CD832B417B125850914A46211BCA974FE385BF4E3BE3FF7D99ED5FA079EF3E25CBBEEFBBABFF7F7BAEEEF753D292929F5534D63A194BF7F791F065DEBD6C1D581DB07EE1C70E7803B07DC39E0CE01770EB873E0FFE7C0A7F1F317263BC603CF6F3C3D7D613A53949F88B79EC8FCB67D6E91F667E3B70DBDFB839D9E66E938AB2FA766C6B731CF7A74B8E152DFC12C6D532D757E36002EBE8A4BB5FEE9CBBFFEB84F9F97BDA3453F7B562E16D6D5398FC043C55D8D6B1CC1EA7316FC749CB95FED2FB0B09A8FC6B91AE75EB59E88B3AFF174FE1EC15736C7F8F0D3F89A579639074FF2E19E7FBF773C407DC0031F1CECF2F5F3536D9BB21DF51AD7FC137170743EBA1E096D67031ADFBC97AE5B9CFAC38F7CF755B49D3FF6E05D3215AA9C58FCC59DFA5DBCB26BCFB52BBFDD5EA0F3F6693E05C6B2AF700BF43BE79BFDBA8CB72F9FFAAC502A77AFBAD8F5E2DDA275A5EB97EBA867AE9037BC88577CF30D0F155764EEC1CF4E1B9EAC5D5D6CE29CE755BDBD429CF2576A5EAB34DE1A69FA78C5B6AF1E2B919DBFD7365ED9B14612BED4BAB2F67299B978AED6FB4485F155BD2ACCBAD327FEF8D2AA27477EF14B73D6CEC75B3657C992E2D6E599D783C6FE61F71F9D0B8645D5CBD67588C909FFE59ECE8FA212B9FFCB2D073C519D5744F3B3E5DA918CA2A981B0A44D878A6F9E0BC95BA55DDBE70F84646EC10BEF8F2CB54D1CF897EA277D67DEB4A5BAE5D6D64F1E8818FCFD354BF2B6DE8AC92B6D1B0E05220F49FAF6D2A7371C5E6778A8F78BCAEAD97D0DAFFE1415E23BB367BCEB47D7C9B325CB0EFAF21E3676597F637DF3E731C1AAF789C9B1FD8FE47778630607BC332FDDF15ECF37C9BC949EC2863FBC9DF92A5D8484FC387768C76053CEA9A0D66F58F0A9BF7A774BEE6BEEBD67456E500ACF7AFABD6F242DEBE0534F78708FD27FD8BC6343EB8F235BCE560956E92FC9C3C993F7829FEAC380EE0FBF8C76F73CB5B0A45258EF1E4BAF3939B4D6E88DF5FEF6A3DF0DD5AC15F64FD73DB7796E91DFC4E1138FA50EDC8F459FF0452FE44D1DD02B71AA6F6CDD47613D0F927A241E3CF48D1D1B8CF59EBC61EB791135FA418FE807FDA1ABAFBD0385038D11D327E8049EF8F0C7A7FEAC73BF9A9711D36FE0D087BD378F77B7EC4EF627FA4527D4017CEA4A9FB20F2EFBE845CD9DB064BC3ED6B7705BC8E814FD627977E60E730A3B3C9F367EA3BB5278FF5F773DF3FDBD33E5BABFCB8CCE88634EE1734ED5BF4CD7B754CFCF32FD9D2C17E2390F2F2CEBE0C1B7BDFA834D9D2F5BA65FD023F9D147E8F5B5EBF6E89E0CEB3FE72878CE7AD2C7BC07F84E7E5DEF4C54F71C090896BCE82BF5BDF50BE7C88778F689872F79C08B77850FEF4E3CFC5867CE30A7580797BC59C7A237EEE37E748AEEE95FA7A54F88A77F59C7B28F6EE94778733F161E9C077770A2A3606F38F99D73CE09FA139EE489059F3A913FF790AF93177CB0E03007FF04F70A5FC5');
INSERT INTO "records" VALUES(1283,'channel:D',X'A97BA6D8C6583CBE1A27732812F740BE9E77BF6818C040BE08E54127F9D241BE7AF35C66E67742BEF5A21026E0AE42BEFE43A9A6EC4042BEA71858E9245240BEA71858E9245240BEC45E705AEC0E3BBEE9E2D25C1E5739BED6A0A15B05333ABEF1836BDD2AE938BEE0413ADC11C539BE284AFFE0755536BE31EB976182E735BE31EB976182E735BE7152C4E5D9E532BE442DC9629B0B35BE68B12B65CD5333BE8394F5E6F20932BE566FFA63B42F34BE7AF35C66E67732BE284AFFE0755536BE1FA9666069C336BE68B12B65CD5333BE442DC9629B0B35BE3A8C30E28E7935BE1608CEDF5C3137BE1FA9666069C336BEF1836BDD2AE938BECEFF08DBF8A03ABEF1836BDD2AE938BE566FFA63B42F34BE4CCE61E3A79D34BE7152C4E5D9E532BEA71858E9245230BE9E77BF6818C030BE6173E1D362C82FBE7AF35C66E67732BEA71858E9245230BEA71858E9245230BE8394F5E6F20932BE5E1093E4C0C133BE8394F5E6F20932BE7152C4E5D9E532BE8B358E67FF9B31BEA71858E9245250BE4B70B6361EBE5DBE9EC86992535065BE70F4183950066CBE0475F2B4087D73BE8F47322D661279BE392E8535059A7EBE000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F');
INSERT INTO "records" VALUES(1283,'sampled:channel:D',X'780163606068B99A7BCB91010414D6388CD2833B1C56562FBB712CC2669F947AB186D077877DF3CAF767481C70D8C7F1D451FDE725C77D559F63D29E953BEDFBBA4840EDC13AA77DFF9C572E7BE3E0B46FB944C44B952007387D24AE20EA0D9FF5BE978F2EC5C8855BEEBBB6606134ABB1D5BE8FCDD977B55E5AEC7BE0687547F0A8E53E0DAFFF0F4A43CDF619BE9E9ED8F4DC144E17061D797AF3A9D13E17DD9349B3B94DF7656CD44E3D1B6CBCAF79CAD7679F388DF685E5FF4ADEA26F02758F11DC1CF99569099987CDE0EA61FAAD7A0C1EF5559AEE13E338773FC6D07C1F4C1DCC3DE7FE73DCFEB100E13E98F93EE7121F2F9F6BB20FE61E883F0DA0E162B02FB1F8E1E5A413FA7077C0E46134CCBD7102939F1C3888703FCCBC6ED3BEF4FFB30DA1E116B0CFBB609B99DCBED87DF34E644E0A0E48DD57F045C232802D671F4BE9A72D1CB5C5FBFADD8D74D3842AF759EAB59AB2CEAADB0700C270168A');
INSERT INTO "records" VALUES(1282,'channel:E',X'000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F4CCE61E3A79DF4BDBCBDD7D9DF7CFBBD03C69CDE430D08BEBCBDD7D9DF7C0BBE03C69CDE430D18BEBCBDD7D9DF7C0BBE03C69CDE430D18BE03C69CDE430D08BE95D626E80B2E11BE03C69CDE430D08BE4CCE61E3A79D04BE7152C4E5D9E512BE4CCE61E3A79D14BEBCBDD7D9DF7C0BBE284AFFE0755516BE03C69CDE430D08BE7152C4E5D9E512BE7152C4E5D9E512BE7152C4E5D9E512BE4CCE61E3A79D14BE03C69CDE430D18BE03C69CDE430D18BE7152C4E5D9E522BE95D626E80B2E11BE7152C4E5D9E512BEBCBDD7D9DF7C1BBECEFF08DBF8A02ABEA71858E9245220BE7152C4E5D9E522BE73B512D57BEC1EBE5E1093E4C0C123BE284AFFE0755526BE7152C4E5D9E522BEA71858E9245220BE8394F5E6F20922BE973975D7AD341DBE973975D7AD341DBE7152C4E5D9E522BE5E1093E4C0C123BE5E1093E4C0C123BE03C69CDE430D28BE8394F5E6F20922BE3A8C30E28E7925BE1608CEDF5C3127BEF1836BDD2AE928BE03C69CDE430D28BE5E1093E4C0C123BE4CCE61E3A79D24BEBCBDD7D9DF7C2BBE3A8C30E28E7925BE1608CEDF5C3127BE8394F5E6F20922BE7152C4E5D9E522BE284AFFE0755516BE973975D7AD341DBEBCBDD7D9DF7C1BBE4CCE61E3A79D14BE4CCE61E3A79DF4BD03C69CDE430D083E4CCE61E3A79D043E95D626E80B2E113E4CCE61E3A79D143E4CCE61E3A79D143E4CCE61E3A79D143EA71858E92452203E7152C4E5D9E5223E03C69CDE430D183E73B512D57BEC1E3E4CCE61E3A79D043E4CCE61E3A79DF4BD00000000000000004CCE61E3A79DF4BDBCBDD7D9DF7CFB3DBCBDD7D9DF7C0B3E03C69CDE430D083E73B512D57BEC0E3E7152C4E5D9E5123EBCBDD7D9DF7C1B3E973975D7AD341D3E03C69CDE430D083E284AFFE07555163E284AFFE07555163EBCBDD7D9DF7C1B3E73B512D57BEC1E3EE0413ADC11C5193E973975D7AD341D3E4CCE61E3A79D143E73B512D57BEC0E3E03C69CDE430D083EBCBDD7D9DF7CFB3D4CCE61E3A79D043EBCBDD7D9DF7CEB3D4CCE61E3A79DF4BD00000000000000804CCE61E3A79D043E03C69CDE430D183E03C69CDE430D183E284AFFE07555163E03C69CDE430D183E7152C4E5D9E5123EBCBDD7D9DF7C1B3E973975D7AD341D3E4CCE61E3A79D143E95D626E80B2E013EBCBDD7D9DF7C0B3E95D626E80B2E013EBCBDD7D9DF7CFB3D4CCE61E3A79DF43DBCBDD7D9DF7CEB3DBCBDD7D9DF7CFBBD7152C4E5D9E512BE73B512D57BEC0EBE95D626E80B2E11BE03C69CDE430D08BE95D626E80B2E01BE4CCE61E3A79DF43D4CCE61E3A79D143EBCBDD7D9DF7C0B3E95D626E80B2E013E03C69CDE430D083EBCBDD7D9DF7CEB3DBCBDD7D9DF7CFB3D73B512D57BEC0E3E7152C4E5D9E5123EBCBDD7D9DF7C0B3E7152C4E5D9E5123E95D626E80B2E113E4CCE61E3A79D043E4CCE61E3A79DF43D00000000000000804CCE61E3A79DF4BDBCBDD7D9DF7CEB3DBCBDD7D9DF7CEBBD00000000000000804CCE61E3A79DF4BD4CCE61E3A79D04BE95D626E80B2E01BE03C69CDE430D08BE03C69CDE430D08BE4CCE61E3A79DF4BD95D626E80B2E01BE95D626E80B2E01BE03C69CDE430D08BEBCBDD7D9DF7CDBBD0000000000000080BCBDD7D9DF7CDB3D4CCE61E3A79D043E4CCE61E3A79D043E95D626E80B2E113E4CCE61E3A79D143E03C69CDE430D083E0000000000000080BCBDD7D9DF7C0B3EBCBDD7D9DF7CDB3DBCBDD7D9DF7CEB3DBCBDD7D9DF7CEBBDBCBDD7D9DF7CEB3D4CCE61E3A79DF43D284AFFE07555163E95D626E80B2E113E73B512D57BEC0E3E7152C4E5D9E5123EA71858E92452203E8394F5E6F209223E8394F5E6F209223E3A8C30E28E79253E973975D7AD341D3E8394F5E6F209223E4CCE61E3A79D243E3A8C30E28E79253E973975D7AD342D3E85F743D694102E3E95D626E80B2E313ECEFF08DBF8A02A3E973975D7AD342D3E973975D7AD342D3E8B358E67FF9B313E9E77BF6818C0303E68B12B65CD53333EF1836BDD2AE9383E1FA9666069C3363EFB24045E377B383E0D67355F509F373E442DC9629B0B353E284AFFE07555363E31EB976182E7353E284AFFE07555363E442DC9629B0B353E4CCE61E3A79D343E3A8C30E28E79353E566FFA63B42F343E442DC9629B0B353E31EB976182E7353E442DC9629B0B353E284AFFE07555363E1608CEDF5C31373E03C69CDE430D383E03C69CDE430D383ED6A0A15B05333A3E284AFFE07555363E442DC9629B0B353E1608CEDF5C31373EFB24045E377B383EE0413ADC11C5393E1FA9666069C3363E3A8C30E28E79353E1FA9666069C3363ED6A0A15B05333A3E3A8C30E28E79353E1FA9666069C3363E68B12B65CD53333E8394F5E6F209323E8394F5E6F209323E8B358E67FF9B313E9E77BF6818C0303ECEFF08DBF8A02A3E95D626E80B2E213E7152C4E5D9E5223E973975D7AD341D3EBCBDD7D9DF7C1B3E73B512D57BEC1E3E73B512D57BEC1E3E03C69CDE430D183E03C69CDE430D183EBCBDD7D9DF7C1B3E973975D7AD341D3E4CCE61E3A79D043E03C69CDE430D083E03C69CDE430D083E03C69CDE430D083E4CCE61E3A79DF43D4CCE61E3A79D043EBCBDD7D9DF7CDBBD4CCE61E3A79DF4BD95D626E80B2E01BE03C69CDE430D08BE73B512D57BEC0EBE4CCE61E3A79D04BE95D626E80B2E01BEBCBDD7D9DF7CDBBDBCBDD7D9DF7CDBBD73B512D57BEC0EBEBCBDD7D9DF7CDBBD03C69CDE430D083E95D626E80B2E013E4CCE61E3A79DF43D4CCE61E3A79D043EBCBDD7D9DF7CFB3D4CCE61E3A79DF43D03C69CDE430D083E973975D7AD341D3EA71858E92452203E03C69CDE430D183EBCBDD7D9DF7C1B3E73B512D57BEC0E3E03C69CDE430D183E973975D7AD341D3E3A8C30E28E79253EBCBDD7D9DF7C1B3EE0413ADC11C5193E7152C4E5D9E5223E4CCE61E3A79D243E973975D7AD341D3E73B512D57BEC1E3E5E1093E4C0C1233E284AFFE07555263EF1836BDD2AE9283E284AFFE07555263E3A8C30E28E79253E73B512D57BEC1E3EE0413ADC11C5193E95D626E80B2E213EA71858E92452203E73B512D57BEC1E3EBCBDD7D9DF7C1B3E284AFFE07555163E73B512D57BEC1E3E7152C4E5D9E5223E5E1093E4C0C1233E7152C4E5D9E5223E8394F5E6F209223EBCBDD7D9DF7C1B3EE0413ADC11C5193E03C69CDE430D083E73B512D57BEC1E3EA71858E92452203E284AFFE07555263E284AFFE07555263ECEFF08DBF8A02A3EF1836BDD2AE9283E73B512D57BEC2E3E85F743D694102E3E6173E1D362C82F3EA71858E92452303E95D626E80B2E313E442DC9629B0B353E566FFA63B42F343E3A8C30E28E79353E5E1093E4C0C1333E5E1093E4C0C1333E7AF35C66E677323E8B358E67FF9B313EA71858E92452303E73B512D57BEC2E3EE0413ADC11C5293EA97BA6D8C6582C3E973975D7AD342D3EA71858E92452303EA71858E92452303E7152C4E5D9E5323E8394F5E6F209323E5E1093E4C0C1333E7152C4E5D9E5323E442DC9629B0B353E4CCE61E3A79D343E4CCE61E3A79D343E3A8C30E28E79353E1FA9666069C3363E5E1093E4C0C1333E31EB976182E7353E442DC9629B0B353E3A8C30E28E79353E566FFA63B42F343E5E1093E4C0C1333E442DC9629B0B353E31EB976182E7353E3A8C30E28E79353E31EB976182E7353E1608CEDF5C31373E1FA9666069C3363E1FA9666069C3363E3A8C30E28E79353EFB24045E377B383E03C69CDE430D383ECEFF08DBF8A03A3E973975D7AD343D3E6173E1D362C83F3E85F743D694103E3EA97BA6D8C6583C3E6173E1D362C83F3E23C80BA91E89403E8E98DC56A1A23D3E69147A546F5A3F3E08E54127F9D2413E23C80BA91E89403E1086DAA70565413EA71858E92452403E95D626E80B2E413E95D626E80B2E413E1A27732812F7403EE360DF24C78A433E68B12B65CD53433EE360DF24C78A433EE360DF24C78A433E7152C4E5D9E5423E1A27732812F7403E2C69A4292B1B403E6173E1D362C83F3E2C69A4292B1B403E73B512D57BEC3E3EA71858E92452403E');
INSERT INTO "records" VALUES(1282,'sampled:channel:E',X'7801ED55CB4F5C75148638246326104A26CDD88915E914A65006280CAF38A733E2AAE9C2A036449B0A34BCE2A231A421161746A2898FB0B1A626F5519AA684C42E9AE8CE7B6DA36D71210B8DD4962AB4145A32DDA8635059E0E37CDF997067E13F705970727EF73CBEF39DC7141515F52E0DDFCC14FDFB57F969DA973E0FFE1CF87BE0DF01FF0EF877C0BF03FE1DF0EF807F07FEFF0E1C9CEB5B9EFE28E77CE15CBFB1F8EA86F3D0D50F7FEE2A0DBAAA875CD523053AEDDE9FAFBE1F4A6C835DD0D57801F7E5EEAF576EAC54400F9B7FFCC0E6D2F1E7B69B3DEDBC52E3842D3F71A85D95CBBCF453BC51776E33B8F0C7995A773AD2B316EBAE048E2A77F4F38A1FC61FEC748F94BF77F7D2E55DAEE2A8B6EFB49F38F9FBEAAF0F57B9A73A8E5FBFD0F2A849E6A53FA5E28ABBF4EB7CB7F1CEE42BBBDDEDC1B9C5C34D35EE2F132FFD54BB16471D71CBAFF5C5C04B9DEBF5633CE6256FC4C57AC993CA1CFB27AA07043C410F1748D42DC823E059C097C561FCFFEEEA3FFFA8636E529817F807E15F86B81502BC02FC6687BA849276CCBF94E9BCB5EDCA23E6A779C3161F7388F81B29D6AD71B2D0730E70BFC6EFAC9392F9A963AE0A7033BFF25A8CEF21F04C9D3872E0250BB9E1202EE6B1CCE61875402F76354F0EF8C30579608F778B9F52DEBCBC87AC0F5BE72180FEE6525BF9E13D60DCAC87BF9C031E0D2FF15302BF039E0AECB43F0B1617BAF50FF1652BDEB0CD0DF1AA5F083C2C78F8CE3A9E3948B1CF8CEBE58BFB80FD134AECA7CD21DF15674CB67EAF9737D6BBE64F962780BF497097E05F6FF29DE4E4D0E6E926F978ECCBE1C8A54619BE5837F0ED33CDA277A35D1E9B19EC1DF9AA55366281236DE3ED523A947CF1E94FDAE4A9FA6FFA4F8792D89B5669CA9EEA7BFD5E5EE777C5D7027C493974ECAFA39F35B4983FFD68AFFCB48ADEAF36F0DD6E72FECCD40B25CD9D96977EB4274EDDDB0EC3AFFC244D671CEF3BEB577EF781FF7DE2E5897C6A1F1FB7FBC5FBA27D8FDA1DE33DD1F98CA09E08E6266A7DE5DC71BFBC52BF732F039C3BEC43CEE69D7B80F9C23E076C0F30EF98CF0587767C675EEC8FED29F1A95DFECED09EF5738EF53D5F27E79DEFB4E7FC9237DE5DFE2E68DE98F1443EF13B8879A8C6DCC64D675CDA332EFB469CFCCEFCDC53BE1307F351E71ED28FF1C907FD9947E3561B3ECE117EA7312F09DBDFBED1DBDFF7CF3688FA37DA3E73EEB94F9C63C5D72C94277E3B3CB83A969F5FC6515C0951BC7B6466FCFC8F577BF6DA5DA01DA5D69BDF07C6E73BF1689F5A302FF9BDE71DA19F77EF899FF5D08E71694F3BEADC7BC6A7A41DEF81F6A31D77B01375A644F9DD0FBE053C3C61EFBB6643333BDF4ACBE407B70E4D9D4DC948F8C4B3C79EDF2FC1954CCD9FDF6584DFCBDFBC395D3290419FD2E853C6E48E9AD178C57A5A967B1763D7DEEEC29DED329DEFCAE79342FBBD23E7F6D445D38687BAF64F2CDFDF1B7FE667');
INSERT INTO "records" VALUES(1283,'channel:E',X'7B56AB55887E3E3EC45E705AEC0E3B3E69147A546F5A3F3ED6A0A15B05333A3EE9E2D25C1E57393ED6A0A15B05333A3EE0413ADC11C5393E1608CEDF5C31373E31EB976182E7353EE9E2D25C1E57393E1608CEDF5C31373EA0DA0D58BAC63C3ED6A0A15B05333A3ED6A0A15B05333A3E03C69CDE430D383E973975D7AD343D3E7B56AB55887E3E3EC45E705AEC0E3B3EFB24045E377B383EE0413ADC11C5393EE9E2D25C1E57393EE9E2D25C1E57393E1608CEDF5C31373E1608CEDF5C31373E31EB976182E7353E1FA9666069C3363E4CCE61E3A79D343E9E77BF6818C0303E6173E1D362C82F3E8394F5E6F209323E8394F5E6F209323EA71858E92452303E8B358E67FF9B313E6173E1D362C82F3E1608CEDF5C31273E5E1093E4C0C1233EF1836BDD2AE9283E6173E1D362C82F3E03C69CDE430D283E8394F5E6F209223E03C69CDE430D283EE0413ADC11C5293EBCBDD7D9DF7C2B3E1608CEDF5C31273E284AFFE07555263E7152C4E5D9E5223E7152C4E5D9E5223E76D4B71D31B268BE1A81EFB4804279BEF5C67C09641983BE5CCD81B8879189BEA3CC745AB86692BE03C69CDE430D98BE4B70B6361EBE9DBE000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F');
INSERT INTO "records" VALUES(1283,'sampled:channel:E',X'780163606068B99A7BCB91010414D6388CD2833B1CAAC3568776D4D9D91D892B887AC3676D97295215921F656F776DC1C26856632BBB978F2EC5C8855BC2F90F1CADEE081EB5B413E338773FC6D0DCCEF0F5F4C4A6E7A6707530F105B77823761DB381EB8399C77C6CCE3D675E0BBBE996A5D7D79AD8DAA1DBFF5B8525CEBCDAC20E660FCC7E180D331F46C3EC975F99969079D8CCCEE75CE2E3E5734DECE695EFCF903860609758FCF072D2097DBBE6295F9F7DE23482D3CB25225EAA0419D8759BF6A5FF9F6D0857073157DD2E4E60F293030795ED3E3667DFD57AA9019787B85F036A8E921D8C0F71AFA6DD9EBDD76FDEAFD186868FBA9D86D7FF07A5A16A768541479EDE7CAA04A7CBAE6C9735DC94B14FAAF1FD9606A7CA7D5F8FD570A64836EF8B39DBB8A37D62E7BEC5674AA276A44DDA07317FC63EEF826D6672FBE6EE03000881FE43');
INSERT INTO "records" VALUES(1282,'channel:F',X'000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87FBCBDD7D9DF7CEB3DBCBDD7D9DF7CFBBD4CCE61E3A79DF4BD4CCE61E3A79DF4BDBCBDD7D9DF7CFB3D4CCE61E3A79D043E4CCE61E3A79DF43D4CCE61E3A79D043E95D626E80B2E113E284AFFE07555163E73B512D57BEC1E3E5E1093E4C0C1233E4CCE61E3A79D243E4CCE61E3A79D243E284AFFE07555263E1608CEDF5C31273EA97BA6D8C6582C3E1608CEDF5C31273EA71858E92452203E4CCE61E3A79D143EE0413ADC11C5193E284AFFE07555163E973975D7AD341D3E284AFFE07555163E4CCE61E3A79DF43DBCBDD7D9DF7CDBBD4CCE61E3A79D04BEBCBDD7D9DF7C0BBE03C69CDE430D08BE95D626E80B2E11BE95D626E80B2E11BE3A8C30E28E7925BE8394F5E6F20922BEA71858E9245220BE8394F5E6F20922BEA71858E9245220BE8394F5E6F20922BEE0413ADC11C519BEE0413ADC11C519BE973975D7AD341DBE8394F5E6F20922BE1608CEDF5C3127BE284AFFE0755526BE1608CEDF5C3127BE4CCE61E3A79D24BE4CCE61E3A79D24BE3A8C30E28E7925BEA71858E9245220BE284AFFE0755516BEE0413ADC11C519BE95D626E80B2E21BE03C69CDE430D18BE03C69CDE430D08BE73B512D57BEC0EBEBCBDD7D9DF7C0BBEBCBDD7D9DF7CEBBD95D626E80B2E01BE03C69CDE430D18BE284AFFE0755516BE95D626E80B2E21BE1608CEDF5C3127BEA97BA6D8C6582CBE3A8C30E28E7925BE95D626E80B2E21BE284AFFE0755526BE973975D7AD342DBEA97BA6D8C6582CBE95D626E80B2E31BE5E1093E4C0C133BE5E1093E4C0C133BE8B358E67FF9B31BE68B12B65CD5333BE8394F5E6F20932BEE0413ADC11C529BEF1836BDD2AE928BE85F743D694102EBEBCBDD7D9DF7C2BBEA97BA6D8C6582CBE73B512D57BEC2EBEA97BA6D8C6582CBE85F743D694102EBE8B358E67FF9B31BE31EB976182E735BE7152C4E5D9E532BEA71858E9245230BE85F743D694102EBE7152C4E5D9E522BE284AFFE0755526BECEFF08DBF8A02ABEBCBDD7D9DF7C2BBE973975D7AD342DBE73B512D57BEC2EBE73B512D57BEC2EBE6173E1D362C82FBE6173E1D362C82FBE8394F5E6F20932BE7152C4E5D9E532BE8B358E67FF9B31BE8394F5E6F20932BE85F743D694102EBE95D626E80B2E31BE7AF35C66E67732BE8394F5E6F20932BEA71858E9245230BE7AF35C66E67732BE68B12B65CD5333BE8394F5E6F20932BE4CCE61E3A79D34BE566FFA63B42F34BE5E1093E4C0C133BE6173E1D362C82FBE7AF35C66E67732BE566FFA63B42F34BE284AFFE0755536BE1608CEDF5C3137BE4CCE61E3A79D34BE5E1093E4C0C133BE7152C4E5D9E532BE5E1093E4C0C133BE1FA9666069C336BE31EB976182E735BE6173E1D362C82FBE73B512D57BEC2EBE85F743D694102EBEF1836BDD2AE928BE85F743D694102EBE73B512D57BEC2EBECEFF08DBF8A02ABE7152C4E5D9E532BE95D626E80B2E31BE68B12B65CD5333BE3A8C30E28E7935BEF1836BDD2AE938BE31EB976182E735BE1FA9666069C336BECEFF08DBF8A03ABE0D67355F509F37BE03C69CDE430D38BE8394F5E6F20932BE5E1093E4C0C133BE1FA9666069C336BE7AF35C66E67732BE284AFFE0755536BE03C69CDE430D38BEBCBDD7D9DF7C3BBEBCBDD7D9DF7C3BBEF1836BDD2AE938BEA97BA6D8C6583CBE69147A546F5A3FBE95D626E80B2E41BE9E77BF6818C040BE9E77BF6818C040BE95D626E80B2E41BE1A27732812F740BE85F743D694103EBE69147A546F5A3FBE1A27732812F740BE1A27732812F740BE95D626E80B2E41BEA71858E9245240BE6173E1D362C83FBE7B56AB55887E3EBE2C69A4292B1B40BE6173E1D362C83FBE69147A546F5A3FBE85F743D694103EBE73B512D57BEC3EBE2C69A4292B1B40BEA71858E9245240BE2C69A4292B1B40BE08E54127F9D241BE1A27732812F740BE08E54127F9D241BE08E54127F9D241BE1086DAA7056541BE69147A546F5A3FBE23C80BA91E8940BEA71858E9245240BE69147A546F5A3FBE9E77BF6818C040BE7152C4E5D9E542BE7AF35C66E67742BE4CCE61E3A79D44BE8816E91E4AD647BE76D4B71D31B248BE1608CEDF5C3147BE92B7819F566847BE1608CEDF5C3147BE0D67355F509F47BE31EB976182E745BED11EAE23AE6644BE566FFA63B42F44BEBFDC7C22954245BE442DC9629B0B45BE9A581A2063FA46BE03C69CDE430D48BEE9E2D25C1E5749BE5BF1ED9B0BFC49BE76D4B71D31B248BE1608CEDF5C3147BE3A8C30E28E7945BEC77D15A3A1D444BE566FFA63B42F44BEBFDC7C22954245BEAD9A4B217C1E46BE3A8C30E28E7945BEBFDC7C22954245BE442DC9629B0B45BEBFDC7C22954245BE8816E91E4AD647BE8816E91E4AD647BE92B7819F566847BE76D4B71D31B248BED6A0A15B05334ABE8075509E3D4448BEE9E2D25C1E5749BED6A0A15B05334ABE2DCCF218CD214CBEA0DA0D58BAC64CBE3F0E241AE6454BBEA97BA6D8C6584CBEC45E705AEC0E4BBEA0DA0D58BAC64CBE973975D7AD344DBE7B56AB55887E4EBE69147A546F5A4FBE973975D7AD344DBEA97BA6D8C6584CBEA97BA6D8C6584CBEA97BA6D8C6584CBE0A4890169BD94DBE973975D7AD344DBEBCBDD7D9DF7C4BBE1B8AC117B4FD4CBE12E92897A76B4DBEB21C3F59D3EA4BBE973975D7AD344DBE49AFBC9AF2D74ABEB21C3F59D3EA4BBEA0DA0D58BAC64CBECEFF08DBF8A04ABEC45E705AEC0E4BBE3F0E241AE6454BBEBCBDD7D9DF7C4BBE973975D7AD344DBE00A7F7958E474EBE69147A546F5A4FBEE9407E09A83650BEE5C32D1469914FBE2C69A4292B1B50BED7FE4C088F1251BE4A0D68477CB751BEC5BC1B0776EE51BEFE43A9A6EC4052BE38CB3646639352BEC5BC1B0776EE51BE8B358E67FF9B51BE95D626E80B2E51BE1086DAA7056551BECE5DB487828051BE5C4F994895DB50BED7FE4C088F1251BEE9407E09A83650BE1086DAA7056551BE95D626E80B2E51BE53AE00C8884951BE8B358E67FF9B51BE95D626E80B2E51BECE5DB487828051BECE5DB487828051BE65F031C9A16D50BE5C4F994895DB50BE1086DAA7056551BE1086DAA7056551BE53AE00C8884951BE9E77BF6818C050BE1086DAA7056551BE53AE00C8884951BECE5DB487828051BEC5BC1B0776EE51BE8394F5E6F20952BEB37AEA055DCA52BE7152C4E5D9E552BEBC1B8386695C52BE8B358E67FF9B51BE8394F5E6F20952BE4A0D68477CB751BEE09FE5889BA450BEA71858E9245250BE1A27732812F750BE4A0D68477CB751BE08E54127F9D251BEC5BC1B0776EE51BEC5BC1B0776EE51BEC5BC1B0776EE51BE8394F5E6F20952BEBC1B8386695C52BE4A0D68477CB751BE8B358E67FF9B51BECE5DB487828051BE4A0D68477CB751BED7FE4C088F1251BE53AE00C8884951BEF5A21026E0AE52BE8394F5E6F20952BEA138B90444A653BE5E1093E4C0C153BEE360DF24C78A53BEB37AEA055DCA52BEE360DF24C78A53BEA9D95185503853BEEC0178A5D31C53BE268905454A6F53BE5E1093E4C0C153BE4CCE61E3A79D54BE566FFA63B42F54BEBFDC7C22954255BED11EAE23AE6654BE98972084371454BE268905454A6F53BEF5A21026E0AE52BEBC1B8386695C52BE8B358E67FF9B51BE53AE00C8884951BE8B358E67FF9B51BE08E54127F9D251BE4A0D68477CB751BE08E54127F9D251BE53AE00C8884951BE1A27732812F750BE2C69A4292B1B50BEE5C32D1469914FBE2C69A4292B1B50BE9E77BF6818C050BEE09FE5889BA450BE9E77BF6818C050BEE09FE5889BA450BE7B56AB55887E4EBEF8055F1582B54EBE85F743D694104EBEEE64C69475234FBE9E77BF6818C050BE5C4F994895DB50BE5C4F994895DB50BEA71858E9245250BE8B358E67FF9B51BE1A27732812F750BED7FE4C088F1251BE95D626E80B2E51BE23C80BA91E8950BECE5DB487828051BE38CB3646639352BEA9D95185503853BE268905454A6F53BE406CCFC66F2552BEC5BC1B0776EE51BE65F031C9A16D50BE2C69A4292B1B50BEEE64C69475234FBE8E98DC56A1A24DBE0A4890169BD94DBE');
INSERT INTO "records" VALUES(1282,'sampled:channel:F',X'7801ED55FF4FD47518C7050B63306448244A7C1351443904BC2C8E3BB8E3E038E0737740A4F83D10668D9A430BC919A4A135FAA20C931230835849CB70AC868F3A15B59296180452900685904BCA6156D2DAFB79BD6F3BD6FA07EE7E79F63C9FE7FD3CAFE7DBEB5C5C5CD60D15F5EB5CFEFD057DA8754A671F9C7BE0BC03270F3879C0C9034E1E70F28093079C3CF0FF3CD071A2B76FB07C2C41C83F4F98BBD65F6F7EE77729D99E20ECAE1AFE2EF59A9EF09F3D96CCD24498A6864A73FC345B8EFB7CB37D3C50B3C67BDF8FA74E87B27F9894C22F5CE3E7DE3598AF5AA069D9DEF46D67DE62A937FBE78D865983D8DF5733A45B3130EBDC43327EED23A5BD4763E7491D7804CEAB8CDB9584EE41F775BEFD7DB2A73B314E2957BC1A7DADFAF9F954B9FFF6C8C4CC10E2BCFFA9330E82641CD29FEB21AE8FA00B7C610489BCC8C77D937105CE60C6ED2FF18BBE7AC9BA447D632784FF0CE98F7888031CDC67427E7C075E514F14C14F7C579198E332295F89ABDE3455A7A2A28F230B2ED99671FD318C7F21DDAADCFCDDA2D108DA3599DCB3DF7B09E38D9471451D4BA40E3FC4558DD5AEAFF8298E9EB59E1DEE1B8EE1B944CB78C21E22FBDC35E57EF54EC322990775200FE4FA2D3F746FB8B09420C5DC63641EE4871DB8D087B2DFF20B47B6C5C87AC5FCA20976C77E8879C7526EC9DD8D6D4B6365FF901FEFF05DCC219EF76639EF8BFD1DFA81793CDC52B8AEF84C3CA15F888B7A81DF711EF88EBE212EEA441D624FE2789E6A990779C5FB15E4B9296EAD52BF9CF74F2DFBE38813F5A24E71976A9EDBA3520ABC6ADE8FC7A8D8B72CBB646522DFAD8E0E6D3B59E47F4A2BA5C0ADA3390BB644F84C6A794F34F21DEC90F017F3D3F23E24D2F6DC0F72AA76686871F191859101763BF28B7E6A48F4CFEE873878E73EAC5BF0C7653B1EE890DEBBFB9BDD0A74125FE8058F96C03D5ADE73ADB4A34E319F24DEB324DE0B3D55F98D069A7A8CB4F54AFB3CD5B154DE1B23BDD9FE627D6E9151EA623E469E9F81BE0E6C0D6D2DD4F35EEAE9E44079484D9281F4511737D47918E860DE9CA08D7753789EA9347AED727EE0E369B4EAD62F751E7FA54DCB27F6C440E75F98FD6EE395E9718F1E4C0F2E0F4C61DE314CCB87FCA8071275A0BE9E86C6556ECB4CB4B3543994A0B7E3823DEACB09FF4BC1666AE8F7CCFBACD34C895E6173460CE9BC47663ABBE69995E35EE9F2BBE0890C9E7B26F73D8B60173C6896EFA13F90FABA5F5D5F86F4133C9C4E017B4F3FD8F6B7997C46236A9B3767D0B1B9894F74DF48977E691F751C9CE835493B708A3B32497CC08DB8C0E3D23C59536DB4E31CD5EE98F97EBC42C367A27C8BDFC8E2BD55A8F79ED9FD351F0B993C8B8CE5ED163AD71170FFD69B16BA97DCD234AEB592FA8BF8948DFBACD22E78CFC2F76521B19F16EA5ADDF672C54E0BE567BD955A73D51E1779E127EEC942B656970B556916728C87389005BFAA2E363EADC8B88803893862FF15890776C4415D82AFADF449D90DB7D59F5B99CFADD41150B9BB38DF2AF1C00F7D19AA1FAEAA3BA2F0DD29CC1F8AEC9BB8577BFF900F12F1900771513F70C28EB9A08EDB87BDC3875AADCC97566A547FEAAA6FB2F1FF848DAEAF1B0C3BBFD726EB82DED267D9A5A86D343EE3B9F7BAE7DA287C8F9BC154627F27FE77B2F9BEB3F9DE72F8EEB3E9406DD04BCB7DB3E53BE0401DC00F9CD0D10FD4031D7E825F15B9878E7B8979A2EF8EBAE0DF4CBAE3B67676C5F14CE6F14CBAF964E7FED2D02CE67BFBDE602F05FF2A72CEC0817E633F05CF2A72AF7107E827FAA87DEAABCE92F9F6FBC0BE0A7E57249EEA0303B98D8733087CF00F9FAC318B');
INSERT INTO "records" VALUES(1283,'channel:F',X'A0DA0D58BAC64CBEA0DA0D58BAC64CBEC45E705AEC0E4BBE49AFBC9AF2D74ABEB21C3F59D3EA4BBE2DCCF218CD214CBEBCBDD7D9DF7C4BBE3F0E241AE6454BBE973975D7AD344DBE1B8AC117B4FD4CBE7B56AB55887E4EBE73B512D57BEC4EBEEE64C69475234FBEE5C32D1469914FBEA71858E9245250BE65F031C9A16D50BEA71858E9245250BE9E77BF6818C050BE1A27732812F750BED7FE4C088F1251BEE09FE5889BA450BE23C80BA91E8950BEDC2295935CFF4FBEA71858E9245250BEDC2295935CFF4FBEA71858E9245250BE2C69A4292B1B50BE9E77BF6818C050BEE09FE5889BA450BE5C4F994895DB50BE95D626E80B2E51BE53AE00C8884951BE1086DAA7056551BE95D626E80B2E51BE5C4F994895DB50BE65F031C9A16D50BE23C80BA91E8950BE65F031C9A16D50BE5C4F994895DB50BED7FE4C088F1251BE9E77BF6818C050BE95D626E80B2E51BEA71858E9245250BE95D626E80B2E51BE1086DAA7056551BE1A27732812F750BED7FE4C088F1251BEDD804040E6DE56BE12E92897A76B5DBECE5DB487828061BE8FF687032B8264BE6492861C188E69BED6F14B8540C36EBE8394F5E6F20972BE000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F');
INSERT INTO "records" VALUES(1283,'sampled:channel:F',X'780163606068B99A7BCB91010414D6388CD2833B1C16DCE28DD875CC671F8C3E125710F586CF7B9FE7FA3DB33E5DF7DAB749C63EF2F22BEF7DBA673E499C55F4D9B767EFF59BF76BBCF7D9F3A9483D73F5DE37DDB2F4FA5A13DF7DD25D07C5B7FCF5D9571DB63AB4A3CE6F5FF156A1ABD56FFCF6BD4B3936A554D97FDFD3C3BA229913FDF72D978878A91214B02FF583E1C985B90170FEBCF2FD19120702F649A9176B087D0FD877FD9F0F47BF50E0BE07F39F76CC5E12B04FF904F74AB9CE807D7794A64E8EF98F30079DAF93B944535B3A601FCC3C98FE18FF991E536F07EC9B7A4DED05B75EE0BEE0750C273A3C03F709B4DD5ACE9A1A081787A983B90F662F8C0F9387B90F660FCC5C98FF607C98F9E8FEBADBE0E0F0EC5ED83EA1971AD39767C7EE3B17BBA5BDA921715FFFB77666EDA6947D2993DA6424FA32F75DFBE8DDEA70386F5FF394AFCF3E7116ED030001211372');
INSERT INTO "records" VALUES(1282,'channel:G',X'000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F03C69CDE430D083E4CCE61E3A79DF43D03C69CDE430D083E95D626E80B2E113E973975D7AD341D3E7152C4E5D9E5123E73B512D57BEC0E3EBCBDD7D9DF7CEBBDBCBDD7D9DF7CEBBDBCBDD7D9DF7CFB3D95D626E80B2E013EBCBDD7D9DF7CDBBDBCBDD7D9DF7CEB3D95D626E80B2E01BE4CCE61E3A79DF4BDBCBDD7D9DF7CDBBD4CCE61E3A79DF4BD03C69CDE430D18BE4CCE61E3A79D04BEBCBDD7D9DF7CDBBD4CCE61E3A79DF4BD95D626E80B2E013E73B512D57BEC0E3E4CCE61E3A79D143EBCBDD7D9DF7C0B3EBCBDD7D9DF7CDB3DBCBDD7D9DF7C0B3EBCBDD7D9DF7CDB3D4CCE61E3A79DF4BDBCBDD7D9DF7CFBBD4CCE61E3A79DF4BD4CCE61E3A79DF4BDBCBDD7D9DF7C0BBE1608CEDF5C3127BE95D626E80B2E21BE5E1093E4C0C123BE7152C4E5D9E522BEE0413ADC11C529BE7152C4E5D9E522BE8394F5E6F20922BE95D626E80B2E21BE5E1093E4C0C123BE1608CEDF5C3127BEE0413ADC11C529BE6173E1D362C82FBEBCBDD7D9DF7C2BBE9E77BF6818C030BE7152C4E5D9E532BE7152C4E5D9E532BE7152C4E5D9E532BE4CCE61E3A79D34BE5E1093E4C0C133BE5E1093E4C0C133BE68B12B65CD5333BE7152C4E5D9E532BE8394F5E6F20932BE7AF35C66E67732BE7152C4E5D9E532BE7152C4E5D9E532BE7AF35C66E67732BE7AF35C66E67732BE8394F5E6F20932BE7AF35C66E67732BE4CCE61E3A79D34BE4CCE61E3A79D34BE31EB976182E735BEFB24045E377B38BEE9E2D25C1E5739BEFB24045E377B38BEA97BA6D8C6583CBEFB24045E377B38BE973975D7AD343DBEC45E705AEC0E3BBE73B512D57BEC3EBE85F743D694103EBE2C69A4292B1B40BE1A27732812F740BE7AF35C66E67742BE7AF35C66E67742BE8B358E67FF9B41BEEC0178A5D31C43BEE360DF24C78A43BE566FFA63B42F44BEAD9A4B217C1E46BE31EB976182E745BE3A8C30E28E7945BE1FA9666069C346BE0D67355F509F47BEF1836BDD2AE948BEF1836BDD2AE948BE76D4B71D31B248BEE9E2D25C1E5749BE6492861C188E49BE6492861C188E49BE6D331F9D242049BEC45E705AEC0E4BBE3F0E241AE6454BBEB21C3F59D3EA4BBE3F0E241AE6454BBE376D8B99D9B34BBEB21C3F59D3EA4BBE2DCCF218CD214CBE2DCCF218CD214CBE6492861C188E49BEE9E2D25C1E5749BEE0413ADC11C549BE252B5A98C08F4CBE973975D7AD344DBEA97BA6D8C6584CBE973975D7AD344DBE8E98DC56A1A24DBE85F743D694104EBE69147A546F5A4FBEE5C32D1469914FBEA71858E9245250BE9E77BF6818C050BEE09FE5889BA450BEBC1B8386695C52BEBC1B8386695C52BE268905454A6F53BEA9D95185503853BE8394F5E6F20952BEC5BC1B0776EE51BE38CB3646639352BE7AF35C66E67752BEC5BC1B0776EE51BEFE43A9A6EC4052BEC5BC1B0776EE51BECE5DB487828051BE95D626E80B2E51BE95D626E80B2E51BE9E77BF6818C050BE95D626E80B2E51BE1086DAA7056551BE95D626E80B2E51BE8B358E67FF9B51BE406CCFC66F2552BEB37AEA055DCA52BEFE43A9A6EC4052BEF5A21026E0AE52BE68B12B65CD5353BE2E2A9EC5560153BE7152C4E5D9E552BE68B12B65CD5353BE1CE86CC43DDD53BE1CE86CC43DDD53BEE360DF24C78A53BE5E1093E4C0C153BEF5A21026E0AE52BE7152C4E5D9E552BE98972084371454BE566FFA63B42F54BE98972084371454BEA9D95185503853BE38CB3646639352BE268905454A6F53BE268905454A6F53BEEC0178A5D31C53BEE360DF24C78A53BE268905454A6F53BEEC0178A5D31C53BE268905454A6F53BEB37AEA055DCA52BE7152C4E5D9E552BE7152C4E5D9E552BE38CB3646639352BEC5BC1B0776EE51BE8B358E67FF9B51BEC5BC1B0776EE51BE9E77BF6818C050BE9E77BF6818C050BEE9407E09A83650BE5C4F994895DB50BEE9407E09A83650BE2C69A4292B1B50BE65F031C9A16D50BEEE64C69475234FBE69147A546F5A4FBEEE64C69475234FBE7B56AB55887E4EBEE9407E09A83650BE23C80BA91E8950BEE9407E09A83650BEE9407E09A83650BE65F031C9A16D50BEF8055F1582B54EBEE9407E09A83650BEDC2295935CFF4FBE9E77BF6818C050BE2C69A4292B1B50BE1A27732812F750BE9E77BF6818C050BE95D626E80B2E51BE9E77BF6818C050BE23C80BA91E8950BEA71858E9245250BEE09FE5889BA450BE95D626E80B2E51BE53AE00C8884951BEE09FE5889BA450BEF8055F1582B54EBEEE64C69475234FBEE9407E09A83650BEE9407E09A83650BE6173E1D362C84FBEE5C32D1469914FBEE9407E09A83650BE9E77BF6818C050BE53AE00C8884951BEE09FE5889BA450BE1086DAA7056551BECE5DB487828051BE08E54127F9D251BE1A27732812F750BE95D626E80B2E51BE1A27732812F750BE23C80BA91E8950BEE9407E09A83650BE23C80BA91E8950BE65F031C9A16D50BECE5DB487828051BED7FE4C088F1251BEC5BC1B0776EE51BE8394F5E6F20952BEC5BC1B0776EE51BE4A0D68477CB751BEFE43A9A6EC4052BEFE43A9A6EC4052BEBC1B8386695C52BEA9D95185503853BE38CB3646639352BE8394F5E6F20952BEBC1B8386695C52BE7AF35C66E67752BEFE43A9A6EC4052BEBC1B8386695C52BE08E54127F9D251BE08E54127F9D251BE406CCFC66F2552BE406CCFC66F2552BE7AF35C66E67752BE1086DAA7056551BE8394F5E6F20952BE406CCFC66F2552BE7AF35C66E67752BE08E54127F9D251BE7152C4E5D9E552BEA9D95185503853BEA138B90444A653BEE360DF24C78A53BEDABF46A4BAF853BEC77D15A3A1D454BE1CE86CC43DDD53BE8FF687032B8254BE0AA63BC324B954BEDABF46A4BAF853BEA138B90444A653BE1347D443314B54BE566FFA63B42F54BEBFDC7C22954255BEF8630AC20B9555BE7CB45602125E55BEBFDC7C22954255BE31EB976182E755BE7413BE8105CC55BE7CB45602125E55BE4CCE61E3A79D54BE566FFA63B42F54BE566FFA63B42F54BED11EAE23AE6654BE0105A342182755BE8655EF821EF054BE0AA63BC324B954BE442DC9629B0B55BE0105A342182755BE8655EF821EF054BE4CCE61E3A79D54BE8FF687032B8254BE8655EF821EF054BEB53BE4A188B055BEB53BE4A188B055BEDD804040E6DE56BE284AFFE0755556BEA4F9B2A06F8C56BE284AFFE0755556BE7CB45602125E55BE0105A342182755BE7CB45602125E55BEBFDC7C22954255BEF8630AC20B9555BE3A8C30E28E7955BEA4F9B2A06F8C56BEEFC27141FF0256BE62D18C80ECA756BE7413BE8105CC55BEB53BE4A188B055BE0105A342182755BE7413BE8105CC55BEEFC27141FF0256BEA4F9B2A06F8C56BEEFC27141FF0256BE0AA63BC324B954BE0AA63BC324B954BE3A8C30E28E7955BE7CB45602125E55BE442DC9629B0B55BE442DC9629B0B55BEBFDC7C22954255BE0AA63BC324B954BEB53BE4A188B055BEF8630AC20B9555BEAD9A4B217C1E56BEA4F9B2A06F8C56BE284AFFE0755556BEEFC27141FF0256BE62D18C80ECA756BED3DFA7BFD94C57BE92B7819F566857BE9A581A2063FA56BE46EEC2FEC6F157BEF1836BDD2AE958BE46EEC2FEC6F157BE03C69CDE430D58BE8075509E3D4458BE03C69CDE430D58BEB8FCDD3DB49658BE03C69CDE430D58BECB3E0F3FCDBA57BE1608CEDF5C3157BE284AFFE0755556BEEFC27141FF0256BE5830F4FFDF1557BECB3E0F3FCDBA57BEC29D76BEC02858BED3DFA7BFD94C57BE62D18C80ECA756BEAD9A4B217C1E56BE1FA9666069C356BE1FA9666069C356BEDD804040E6DE56BE9A581A2063FA56BE7413BE8105CC55BEB53BE4A188B055BE8655EF821EF054BEB53BE4A188B055BE0AA63BC324B954BE0AA63BC324B954BED11EAE23AE6654BE1CE86CC43DDD53BEE360DF24C78A53BEDABF46A4BAF853BEA138B90444A653BEB37AEA055DCA52BE7AF35C66E67752BE08E54127F9D251BE95D626E80B2E51BE53AE00C8884951BED7FE4C088F1251BECE5DB487828051BECE5DB487828051BE4A0D68477CB751BE');
INSERT INTO "records" VALUES(1282,'sampled:channel:G',X'7801ED56F94F545714067552946011B12188C8328A4A51111794CE3838802028B3BE999A11590421955063D156A841A8889540AA50B70A452994B49216315683070A82588546B15236A12A5494B8552B6A034D73DFF75E1C7EE83F30F3CB9773EEB9677BDF3977ACACACA2FB123B03ADFEFBB97DAFB0A0A50F161E58E6C0B2072C7BC0B2072C7BC0B2072C7BC0B207FE7F0F8C6FFAEA96D2CE461ED11A73A7FCF83319E4C29BB3EFD9CE9F223FB43CB5FDD4E219F2AD9A8BFD1DFD0EF26D671C7E4B1B9A2CAFB9D0DED19BFEE0C29BF85AC6EE59F3E75D38879EF838BCBEEB026416D7893F9F40CCAF780EBF88CFEE39F2716C114FC6EE8932FC33FD6B21DE9B7A5B7AC7A6B5D7E4EB452C8E3B45D91FBC5BF7B327B1BA3DA82F7045F794C6B9829C55F07CE0E9448F31F6F003FB986D7FB4C5362FE0EBF1A6A21DB5894E750B793F8BC620CB6B311FDF4FC0C41FBDE35BB47E823D8BBF8876FE654A18D831D60FF440737BC401FA3E381493F9E7127A2D9D10B52CCD9F066F5F37B91A960B72455AD9EF4DC6F70499F1424617A33E5C3F343980D87791D39E17CA9B05F6727A37A974AEF77405397B6D9BE3F042C1E7B94AC0FD4BF2368F1E0BA421EB8FBF697351D29DE85EE9A5CF95C4A5BC8AAB5E1044A78E86BBA7BB8610CB2B9856E42EBC9DF74930CDAC48884E6A0821BBCD4B36AA8A57D393AC0F7AE60D860AB8FDC6D919BE55A17CFE61B4E940B68B539E88C97E338F4BDDC2F8BCC369E564A9F340703855B9AC7CBFEDBE282F4BDE7FA4E3B4A8F7B9FAD4A9C53D8280F0CBFA14C6F3238C6679AF3F5C971F41AC3F6B89F54D94F30E77732527D6F27D5A47498E3B7529EB23A9BFC1C731E98B482A77320E4A352A9E272AEA2BEECF3956AAA29AE959D949268D80B3F74982D7A468A9A243BD47E5AF25F67D35D45833FDADED0FD5E47F656948DC410DDF6F513FA2AC281B528872EB86EABD99196A9EC722329EAA04BD7D7667B9245E3C67DF4F4D8A2DBF36A5CCD2D0E99DF7251B7ED110FC3F3F613FBBAF52438CB75A9A3FAFA891B3D6F2FC15F52EF7B65C94F56809C878A0E579AF25F86173A8A1C387DC3E5BE6A8E379A21364F40175A33F40C6332DCF332D99EB21A30EC403C22FFA8BFA21A35FC041C5AE89DF2E559129F2486861978A20B3B95051FC63DFCB25C92A7AB8A9A920D53352E001E434EE3B7DCEAE75C23DCF66DB0AD77DA21FF8839F61C9C669996744FB6E8FC283A6D148814788CBE651E417DB776AC10E71C043F00F76DA4AABE69C30B5C04BC445DEC80BC8F69FC86FE8D127737FE0197869D31FE8F5F2BA9ADF23221F5107F2855FC8E80BFCB48F44D8E43BA885F9309F97357689ABD3CFAA05FE82C7983B737EE13ECED99E15F90F3DF207625E80B887BAE1D7FC1CF7C147E453E27F6E425099C8EBCEDA90D2F3C35ABAF4E9B493253774C25CE5FFBD77BC77A68E2695053448CFE90876B83F75F50DA56FB83857B5DDE91E85ABF4341C37A9DEB6504FE9D5DC3887283D41CFF6B29E3E9A4ABB2557C573F69E887ED83ED7D135D74ACFCA041D594B4EAE72F2D253B6FE51A6EB63319F209FCBB1C76CF563CEE10FF9E3DE9980BB25393FE809D893A1500CDCE268CE9AD1BE543D47A52FABBE4EC91565E48FF890510FEA64EF8C5EB8FFA87E6BE0E8388E62AFE5660C957342BD880B7FE803EC111F32FA0E441CE481FA81C80BF688873CD9FB38B64EC443BE6DBDE5B51D11063A707677319768A0A34667B7B8571C853CAC1F697A62E0DF4DA320B3FF6146CA485515C9828C04F9A77F7A64D55F8AF215F9DB2B5BCE1BF8FF4D06A1EF886F5CF86CB4779A8160577F7C3BD5CD3112F2417EA883BDEB1CFFBE7384EF897CD15FF4C19C07E813107C337F57CC798F7D8F39C49C99EF3BEC0FEC1320F6C6BF8A034EBA');
INSERT INTO "records" VALUES(1283,'channel:G',X'FE43A9A6EC4052BEF5A21026E0AE52BE68B12B65CD5353BEBC1B8386695C52BE38CB3646639352BEBC1B8386695C52BE68B12B65CD5353BEA9D95185503853BEE360DF24C78A53BEEC0178A5D31C53BE2E2A9EC5560153BEA138B90444A653BE1347D443314B54BE98972084371454BEEC0178A5D31C53BEDABF46A4BAF853BE442DC9629B0B55BEF8630AC20B9555BE7CB45602125E55BEAD9A4B217C1E56BE7413BE8105CC55BE0105A342182755BE7CB45602125E55BEF8630AC20B9555BE3A8C30E28E7955BE3A8C30E28E7955BEF8630AC20B9555BE6A722501F93956BE6A722501F93956BE62D18C80ECA756BEDD804040E6DE56BECB3E0F3FCDBA57BEB8FCDD3DB49658BEF1836BDD2AE958BE76D4B71D31B258BE76D4B71D31B258BEB8FCDD3DB49658BE216A60FC94A959BEA6BAAC3C9B7259BE2B0BF97CA13B59BEB05B45BDA70459BEE0413ADC11C559BE216A60FC94A959BEE9E2D25C1E5759BE94787B3B824E5ABE49AFBC9AF2D75ABE5250551BFF695ABE268905454A6F63BEE0413ADC11C569BEDC2295935CFF6FBECBED6415922A73BE2DC320B6996678BE12E92897A76B7DBE5B73052C194681BE000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F');
INSERT INTO "records" VALUES(1283,'sampled:channel:G',X'780163606068B99A7BCB91010414D6388CD2833B1CFE39AF5CF6C62168DFD745026A0FD605EDCBD8A89D7A363878DF1EE9E6B6CC98A07D16A7CDDC922707C1F930F99537035B032C82F73D4EB8AF72BC2B78DF1BC68AA5976582F7E969CD3B1AC618BC6FA1C54E169765C1FB84DDAF381B7A87EC9B315DA1C55C2404AEEED67EB725BB7E04EF73D13D99349B3B74DF8F64AE43DC5343F7D56C0963128A0BDDB77696B7628D5CD8BE12E17D8DAC6742F731B22E76925047C8C3D45BF5183CEAAB0CDD07A361E25945AA8C3F2DC3F6C1E8A48B3D0D6F9687EDBBDBE0E0F0EC5ED8BED376FCF6677785EFDBF1E7AEED966911FB3E3667DFD57A19B1AFECCA7659C34D081A26AF9895F067CACAC87DCB76ADB1995D14B94F9BFB67CD42EBC87D1BA25DF72E6789DCF7C0D1EA8EE0D1C87D30752F1F5D8A910B8FDC37A5A2DABAC92F6A9FE7FA3DB33E5D8FDA1714102AFD3F336A9F5A27ABAB577E32545FE6BE3B4A5327C7FCCFDF77FA6D8AE824ADE27DBA8715B6CD4CABD827F45263FAF2ECDA7DD1C5AC3A926E8DFB001E7B0EA4');
INSERT INTO "records" VALUES(1282,'channel:H',X'000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F95D626E80B2E013EBCBDD7D9DF7CEB3DBCBDD7D9DF7CEB3DBCBDD7D9DF7CFB3D03C69CDE430D083E03C69CDE430D083EBCBDD7D9DF7CEB3DBCBDD7D9DF7CEB3D4CCE61E3A79D143EBCBDD7D9DF7C0B3E95D626E80B2E013EBCBDD7D9DF7CEB3DBCBDD7D9DF7CEBBD4CCE61E3A79DF4BDBCBDD7D9DF7CFB3D4CCE61E3A79D043E4CCE61E3A79D043E73B512D57BEC0E3E284AFFE07555163E4CCE61E3A79DF43D95D626E80B2E113EBCBDD7D9DF7CFB3DBCBDD7D9DF7CEB3DBCBDD7D9DF7CDB3DBCBDD7D9DF7CFB3D95D626E80B2E113EBCBDD7D9DF7C0B3E73B512D57BEC0E3E8394F5E6F209223E03C69CDE430D183E95D626E80B2E113E95D626E80B2E013EBCBDD7D9DF7C0B3E73B512D57BEC0E3EBCBDD7D9DF7CFB3DBCBDD7D9DF7CEBBD95D626E80B2E11BEE0413ADC11C519BE4CCE61E3A79D14BE03C69CDE430D08BE7152C4E5D9E512BE4CCE61E3A79D04BEBCBDD7D9DF7C0BBE4CCE61E3A79D04BE95D626E80B2E013E4CCE61E3A79DF43D95D626E80B2E113E95D626E80B2E213E973975D7AD341D3E95D626E80B2E213E284AFFE07555263E7152C4E5D9E5223EF1836BDD2AE9283E3A8C30E28E79253E7152C4E5D9E5223E03C69CDE430D183E03C69CDE430D183EBCBDD7D9DF7C1B3E5E1093E4C0C1233E73B512D57BEC1E3E73B512D57BEC1E3E973975D7AD341D3EA71858E92452203EE0413ADC11C5193E973975D7AD341D3E973975D7AD341D3E95D626E80B2E113E7152C4E5D9E5123EA71858E92452203E73B512D57BEC1E3E73B512D57BEC1E3EA71858E92452203E973975D7AD341D3E284AFFE07555163E03C69CDE430D083E03C69CDE430D183EBCBDD7D9DF7CFB3D7152C4E5D9E5123E4CCE61E3A79D143EE0413ADC11C5193EA71858E92452203E4CCE61E3A79D143E73B512D57BEC0E3E973975D7AD341D3EE0413ADC11C5193E4CCE61E3A79DF43D95D626E80B2E01BEBCBDD7D9DF7CEBBDBCBDD7D9DF7CDBBD95D626E80B2E01BE73B512D57BEC0EBE95D626E80B2E11BE03C69CDE430D08BE4CCE61E3A79D14BE95D626E80B2E11BE4CCE61E3A79D14BE03C69CDE430D18BEBCBDD7D9DF7C1BBEBCBDD7D9DF7C1BBE4CCE61E3A79D14BEBCBDD7D9DF7C0BBEBCBDD7D9DF7CFBBDBCBDD7D9DF7CFBBDBCBDD7D9DF7CEBBDBCBDD7D9DF7CFB3DBCBDD7D9DF7CFBBD4CCE61E3A79D04BE03C69CDE430D08BEBCBDD7D9DF7CFB3D4CCE61E3A79D043E284AFFE07555163EBCBDD7D9DF7C0B3E95D626E80B2E013E03C69CDE430D083EBCBDD7D9DF7C0B3E95D626E80B2E013EA71858E92452203E03C69CDE430D183E4CCE61E3A79D143EA71858E92452203E3A8C30E28E79253E8394F5E6F209223E03C69CDE430D283EF1836BDD2AE9283E85F743D694102E3E973975D7AD342D3EA97BA6D8C6582C3EBCBDD7D9DF7C2B3EA97BA6D8C6582C3E6173E1D362C82F3E7AF35C66E677323E8394F5E6F209323E68B12B65CD53333E9E77BF6818C0303E73B512D57BEC2E3E6173E1D362C82F3E7AF35C66E677323E7152C4E5D9E5323E95D626E80B2E313E7152C4E5D9E5323E4CCE61E3A79D343E284AFFE07555363E4CCE61E3A79D343EE0413ADC11C5393EF1836BDD2AE9383EBCBDD7D9DF7C3B3E73B512D57BEC3E3E23C80BA91E89403E69147A546F5A3F3E6173E1D362C83F3E08E54127F9D2413E8394F5E6F209423EFE43A9A6EC40423E8394F5E6F209423E8394F5E6F209423EEC0178A5D31C433E08E54127F9D2413E7AF35C66E677423EF5A21026E0AE423E7152C4E5D9E5423E5E1093E4C0C1433E566FFA63B42F443E68B12B65CD53433EF5A21026E0AE423E7AF35C66E677423E7152C4E5D9E5423EFE43A9A6EC40423E08E54127F9D2413E1A27732812F7403E9E77BF6818C0403EFE43A9A6EC40423E1A27732812F7403E69147A546F5A3F3E1A27732812F7403E95D626E80B2E413E8394F5E6F209423E5E1093E4C0C1433E4CCE61E3A79D443E68B12B65CD53433E7152C4E5D9E5423E8394F5E6F209423E7152C4E5D9E5423E8394F5E6F209423EFE43A9A6EC40423E1086DAA70565413E08E54127F9D2413E2C69A4292B1B403E69147A546F5A3F3E8E98DC56A1A23D3E0D67355F509F373E1608CEDF5C31373E0D67355F509F373E1608CEDF5C31373EFB24045E377B383EE9E2D25C1E57393EA97BA6D8C6583C3EB21C3F59D3EA3B3EA97BA6D8C6583C3ED6A0A15B05333A3EA0DA0D58BAC63C3EA0DA0D58BAC63C3EBCBDD7D9DF7C3B3EF1836BDD2AE9383EC45E705AEC0E3B3ED6A0A15B05333A3EC45E705AEC0E3B3EE0413ADC11C5393E03C69CDE430D383EE0413ADC11C5393EF1836BDD2AE9383EF1836BDD2AE9383E03C69CDE430D383E284AFFE07555363EE0413ADC11C5393EE9E2D25C1E57393E1608CEDF5C31373EE9E2D25C1E57393E03C69CDE430D383EE0413ADC11C5393E03C69CDE430D383EF1836BDD2AE9383E0D67355F509F373E0D67355F509F373E566FFA63B42F343E0D67355F509F373EB21C3F59D3EA3B3E8E98DC56A1A23D3E85F743D694103E3EA71858E92452403E69147A546F5A3F3E23C80BA91E89403E7152C4E5D9E5423E4CCE61E3A79D443EA4F9B2A06F8C463E31EB976182E7453E1608CEDF5C31473E284AFFE07555463EBFDC7C229542453E4CCE61E3A79D443EA4F9B2A06F8C463E8816E91E4AD6473E0D67355F509F473EA4F9B2A06F8C463E31EB976182E7453E8075509E3D44483EFB24045E377B483E1FA9666069C3463E1FA9666069C3463E31EB976182E7453E284AFFE07555463E8816E91E4AD6473E76D4B71D31B2483E8075509E3D44483E9A581A2063FA463E9A581A2063FA463E1608CEDF5C31473E284AFFE07555463E4CCE61E3A79D443EC77D15A3A1D4443E5E1093E4C0C1433E4CCE61E3A79D443E566FFA63B42F443E68B12B65CD53433E5E1093E4C0C1433EF5A21026E0AE423EEC0178A5D31C433E8394F5E6F209423E1086DAA70565413E7152C4E5D9E5423E08E54127F9D2413E8B358E67FF9B413EE360DF24C78A433EF5A21026E0AE423EFE43A9A6EC40423E2C69A4292B1B403E1A27732812F7403E69147A546F5A3F3E8E98DC56A1A23D3E73B512D57BEC3E3E9E77BF6818C0403E7B56AB55887E3E3EA97BA6D8C6583C3EBCBDD7D9DF7C3B3EC45E705AEC0E3B3EA71858E92452403E6173E1D362C83F3E6173E1D362C83F3E7B56AB55887E3E3ED6A0A15B05333A3ECEFF08DBF8A03A3EE0413ADC11C5393EF1836BDD2AE9383E03C69CDE430D383E0D67355F509F373EF1836BDD2AE9383E284AFFE07555363E3A8C30E28E79353E03C69CDE430D383E3A8C30E28E79353E442DC9629B0B353E5E1093E4C0C1333E442DC9629B0B353E284AFFE07555363E7AF35C66E677323E6173E1D362C82F3E1608CEDF5C31273E3A8C30E28E79253E7152C4E5D9E5223E284AFFE07555263E85F743D694102E3E73B512D57BEC2E3EA71858E92452303E73B512D57BEC2E3ECEFF08DBF8A02A3E95D626E80B2E313E95D626E80B2E313ECEFF08DBF8A02A3E973975D7AD342D3E1608CEDF5C31273E973975D7AD342D3EF1836BDD2AE9283E4CCE61E3A79D243E5E1093E4C0C1233E5E1093E4C0C1233E3A8C30E28E79253E95D626E80B2E213EE0413ADC11C5193E973975D7AD341D3E8394F5E6F209223E03C69CDE430D283EF1836BDD2AE9283EBCBDD7D9DF7C2B3E4CCE61E3A79D243E3A8C30E28E79253E3A8C30E28E79253E73B512D57BEC2E3E284AFFE07555263E4CCE61E3A79D243E03C69CDE430D283EF1836BDD2AE9283EA97BA6D8C6582C3E73B512D57BEC2E3E9E77BF6818C0303E1608CEDF5C31273E1608CEDF5C31273E3A8C30E28E79253E03C69CDE430D283EF1836BDD2AE9283E3A8C30E28E79253E03C69CDE430D283ECEFF08DBF8A02A3EA71858E92452303E95D626E80B2E313EA71858E92452303E85F743D694102E3E73B512D57BEC2E3E284AFFE07555263ECEFF08DBF8A02A3E3A8C30E28E79253EA71858E92452203E73B512D57BEC1E3E');
INSERT INTO "records" VALUES(1282,'sampled:channel:H',X'7801ED565D4F94571086744D6836182096A0E81690021541165859C01DF6CB85182F8C564425081A15D20BDA10B415DB34356D6C6BB8A9C6A6B616FC22446D2269D3C4C8AA51512FE4422C5640C10FAC0837AD1A3F3691A69979E60D2F69FA07DEBD3999B3E7CC3CF3CC3373DEA8A8A8DA91FA015FD4BFBF94135E6BB578B07460F5813507AC3960CD016B0E5873C09A03D61CF8FF39B0AF3FE3913D379ACE74DFBC35BC73DC33758D78DEE8F9E14E203686B04EFD7FDCB3BCB7EE7EC78FB3E4BE9DFEC35F379F7BDACDF72372CF46BC6FA3A65F137E6F99984959CB26479A5727CAFE530FFB8B17FF1113BE41B123A67376F5B76BEFB3877FBF9926F893045FBC09A7711EF824CF6E891F1EF1950CC55F9A1D967CC3C247F8C39517476F8D26C8BE2DCCF7EC6A830FC95F71F27E2AED2F6EBE79B2709EE04995FC3388FDA6D15FBBDEBFBD602C8B4AF6E4DD6BFDF81DDDE7F8499A17C74DA69AB86F1F9C3B3F5FF277E88A381D495563E92B5348F2D1F8F81F7C4B5E84F35C1FC31FF6710F75834E800F7CC29FF0A7F1E107FBD001FC02E754FEA285E771D1D3A0D4293A2CF7C3A81BEA24FE751FB6E0147FC9BAE27FD453F2807E65457CE832223AB7A93E903FFBB3A9BEC5AFEA10BC99F7C10FF8145C5A17E862AACEB354375F3C0FF4EF8DCB953AE75067CBB13F7AAA1612C7C956BBAEE96EDFC62B8B68C793EA2D0FB7E713FBCBA7FA53D99BAFAD2AA083DBCFD6279DCB133DE592F93CD7375FF2718A4EF3A58F0B25EFC56A735D8B05A75BF0948A7FA2F957EC9D8EAFBCD4306BC77B8DEBCA245E19C58CFA325F5EF7093E3FBD0E741E9BF0FAD566DC7E9A88FEE868DFDC809EE7BCFCF4EC505CC6C8CF7EC1E7977E095065E3AB4DBF2C0A4ABE013D877B9C9F110F38E6643665253CF70A3F5EC5837DE087CDBA34F073BF068417233EE2211FB38DBCE3BE1CE898B1D9A7792E6C38F26E76B2C15BEB774395ED873C14BBD5B561C54F459418D33B5CED2C9A6647D26D35452D6E1ABB77BDDAB1A65874B184BAE696ADED7B5CAA767F5BFBFA190525D436105B75BA6789AEACA752ADE7C59A0FD64DCC2C259C878DBAB39EDD32070C1DF0BC73CB5C73AB6E700FF890076CB33FD8F087FCB172BD0B9507E409BEB86F48FACCE013BA443DB81F8374E465575BE39E1039C7F7D77DFEE752E1B95CF087E8ECD0CEB47DFEA55A679CDF9D38E658D65F2E38CAA7F9F9AC79C5414FB082B83E15F476E796DA860B215D118FE76F88E06FDB8DDFE639BB2A08F7BFAF9A93B2E95588B0327F063EE471F993B70EB7DF086A5F60DFDC1FD02DFA09FD06BD4297E009FDF28DAB75EBE4011FDDAF1D4EBFFCB5D167D033F48B7E41FFA02E3CDF49FBADA5F2F8EADD9F92EA133A84DE787E7A757EF0DC2A23DC833E7B2763065FB4954CD3237404DD404FCCF76279975DAA579EC72E0AE65CDD78C0EE121E0BD4C63DCC59CC51AE47E6B4779ECF6710E638E79F2BBA34E631E35FA0F397E78C93B0CFEF698EE83253DF037C5F709DD3F5FB01DF11785FD85FAABEDB789FB9DEF8BE32DE1DBC2FF00B3F589107F2C339E6DBF083F70AE7F10E812FACF06BBE6FDE071FAC8B3CE50BB69967E0C33DF8C3BBCCB81CF40F6B57D608');
INSERT INTO "records" VALUES(1283,'channel:H',X'73B512D57BEC1E3E284AFFE07555263E3A8C30E28E79253E284AFFE07555263E4CCE61E3A79D243EBCBDD7D9DF7C1B3EBCBDD7D9DF7C1B3EA71858E92452203E284AFFE07555163E7152C4E5D9E5123E973975D7AD341D3E73B512D57BEC1E3E284AFFE07555163E4CCE61E3A79D143EE0413ADC11C5193E284AFFE07555163EBCBDD7D9DF7C1B3E03C69CDE430D183EBCBDD7D9DF7CFB3DBCBDD7D9DF7CDB3DBCBDD7D9DF7C0B3E7152C4E5D9E5123E03C69CDE430D183E5E1093E4C0C1233E73B512D57BEC1E3EA71858E92452203E8394F5E6F209223E95D626E80B2E213EA71858E92452203E5E1093E4C0C1233E5E1093E4C0C1233E3A8C30E28E79253E95D626E80B2E213E03C69CDE430D183E03C69CDE430D083E95D626E80B2E013EBCBDD7D9DF7CEBBD95D626E80B2E01BEBCBDD7D9DF7C0BBE73B512D57BEC0EBE4CCE61E3A79D14BE973975D7AD341DBE95D626E80B2E11BEBCBDD7D9DF7CDB3DBCBDD7D9DF7CFB3DBCBDD7D9DF7CEB3DBCBDD7D9DF7CFB3D0D67355F509F37BE9A581A2063FA46BE4A0D68477CB751BE8816E91E4AD657BE74C21358CA3B61BE284AFFE0755566BE58819E291BA66BBE000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F');
INSERT INTO "records" VALUES(1283,'sampled:channel:H',X'780163606068B99A7BCB91010414D6388CD2833B1C8AB70A5DAD7E2367A7E1F5FF4169A89A9D558FC1A3BE4A5538DFE75CE2E3E57355ECF6ECBD7EF37E8D349C5E2E11F152254801AA4ECCAE30E8C8D39B4F85ECA65B965E5F6B226B876AAE981DC41C11BB078E5677048F4AC2F5C1CC653E36E79E33AF04D4FCDFB610F1DB509A1B6E3E4C5D9CC0E427070E2AC3ED81B9A779CAD7679F3895ECA65E537BC1ADA768071387A987D1307FC2D4C1CC85D01C50FD8C50F7BCDE0B51C7B80FE22EEE7D10FFF1ED83FA6B1FD4DFFB20EA04A1EA60EE87F9E735D43FBF6D79D34DE303E69BEF9B1521A590FCCB6D9F176F867BCDF6C07D1D622FE5BCAE85EF2B39241C71CA3A711F245ED2F64534CED3945E96BD0F0079C50FBD');
INSERT INTO "records" VALUES(1282,'channel:M',X'000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87FBCBDD7D9DF7CFBBD95D626E80B2E01BE73B512D57BEC0EBE03C69CDE430D08BE4CCE61E3A79D04BEBCBDD7D9DF7CEBBD4CCE61E3A79D043E95D626E80B2E113E7152C4E5D9E5123EA71858E92452203E4CCE61E3A79D143EE0413ADC11C5193E5E1093E4C0C1233EA71858E92452203EA71858E92452203E8394F5E6F209223EBCBDD7D9DF7C1B3EE0413ADC11C5193E95D626E80B2E213EA71858E92452203E8394F5E6F209223E73B512D57BEC1E3EA71858E92452203E8394F5E6F209223EA71858E92452203E1608CEDF5C31273ECEFF08DBF8A02A3ECEFF08DBF8A02A3E1608CEDF5C31273E5E1093E4C0C1233E973975D7AD341D3E4CCE61E3A79D143E95D626E80B2E113E95D626E80B2E113EE0413ADC11C5193E973975D7AD341D3E95D626E80B2E213E8394F5E6F209223E03C69CDE430D183EA71858E92452203EE0413ADC11C5193E73B512D57BEC1E3E03C69CDE430D183E03C69CDE430D183E03C69CDE430D083EBCBDD7D9DF7C0BBEBCBDD7D9DF7CEBBD03C69CDE430D08BE4CCE61E3A79DF4BD4CCE61E3A79DF4BD4CCE61E3A79DF4BDBCBDD7D9DF7CFBBD4CCE61E3A79D04BE4CCE61E3A79D14BE4CCE61E3A79D04BE95D626E80B2E11BE284AFFE0755516BEBCBDD7D9DF7C1BBE284AFFE0755516BE7152C4E5D9E522BE973975D7AD341DBE1608CEDF5C3127BE95D626E80B2E21BE03C69CDE430D18BE03C69CDE430D18BE8394F5E6F20922BE7152C4E5D9E522BE7152C4E5D9E522BE284AFFE0755516BE95D626E80B2E11BEBCBDD7D9DF7CFBBD95D626E80B2E11BE4CCE61E3A79D04BEBCBDD7D9DF7CDBBD4CCE61E3A79D04BE95D626E80B2E01BE7152C4E5D9E512BEBCBDD7D9DF7C0BBE73B512D57BEC0EBE95D626E80B2E01BEBCBDD7D9DF7CFB3DBCBDD7D9DF7CEB3DBCBDD7D9DF7CEBBDBCBDD7D9DF7CFB3DE0413ADC11C5193E95D626E80B2E213E03C69CDE430D183EA71858E92452203EBCBDD7D9DF7C1B3E73B512D57BEC1E3E5E1093E4C0C1233E5E1093E4C0C1233E5E1093E4C0C1233E1608CEDF5C31273E03C69CDE430D283EF1836BDD2AE9283E03C69CDE430D283EE0413ADC11C5293E03C69CDE430D283E03C69CDE430D283E284AFFE07555263E03C69CDE430D283E7152C4E5D9E5223E973975D7AD341D3E284AFFE07555263E3A8C30E28E79253E03C69CDE430D283E4CCE61E3A79D243E03C69CDE430D283E284AFFE07555263E5E1093E4C0C1233E4CCE61E3A79D243EF1836BDD2AE9283E6173E1D362C82F3E95D626E80B2E313E7152C4E5D9E5323E7AF35C66E677323E566FFA63B42F343E566FFA63B42F343E95D626E80B2E313E9E77BF6818C0303E7AF35C66E677323E68B12B65CD53333E95D626E80B2E313E7AF35C66E677323E566FFA63B42F343EA71858E92452303E7AF35C66E677323E973975D7AD342D3E8394F5E6F209323E442DC9629B0B353E3A8C30E28E79353E1FA9666069C3363E5E1093E4C0C1333E8B358E67FF9B313E973975D7AD342D3E9E77BF6818C0303EE0413ADC11C5293EA71858E92452303EA97BA6D8C6582C3E973975D7AD342D3EA97BA6D8C6582C3EBCBDD7D9DF7C2B3EF1836BDD2AE9283EF1836BDD2AE9283E4CCE61E3A79D243EBCBDD7D9DF7C2B3E284AFFE07555263E7152C4E5D9E5223E7152C4E5D9E5223E4CCE61E3A79D143E973975D7AD341D3E4CCE61E3A79D043E4CCE61E3A79DF43D95D626E80B2E01BE4CCE61E3A79DF4BDBCBDD7D9DF7C0BBE4CCE61E3A79D04BE03C69CDE430D08BEBCBDD7D9DF7CDBBDBCBDD7D9DF7CFB3D95D626E80B2E01BE973975D7AD341DBE73B512D57BEC1EBEE0413ADC11C519BE95D626E80B2E21BE284AFFE0755526BE284AFFE0755526BE284AFFE0755526BE8394F5E6F20922BE7152C4E5D9E522BE4CCE61E3A79D24BE03C69CDE430D18BE4CCE61E3A79D14BEBCBDD7D9DF7C0BBE4CCE61E3A79D04BEBCBDD7D9DF7CDBBDBCBDD7D9DF7CEBBD95D626E80B2E113E4CCE61E3A79D043E03C69CDE430D083EBCBDD7D9DF7C0B3E7152C4E5D9E5123EE0413ADC11C5193E4CCE61E3A79D043EBCBDD7D9DF7CEB3DBCBDD7D9DF7CEB3DBCBDD7D9DF7C0BBE95D626E80B2E11BE4CCE61E3A79D14BE73B512D57BEC0EBEE0413ADC11C519BE284AFFE0755516BE03C69CDE430D18BE03C69CDE430D18BE95D626E80B2E21BE5E1093E4C0C123BE284AFFE0755526BEA97BA6D8C6582CBE73B512D57BEC2EBEA71858E9245230BE973975D7AD342DBEE0413ADC11C529BE973975D7AD342DBEE0413ADC11C529BECEFF08DBF8A02ABECEFF08DBF8A02ABECEFF08DBF8A02ABE85F743D694102EBEE0413ADC11C529BE5E1093E4C0C123BE7152C4E5D9E522BE973975D7AD341DBEA71858E9245220BE95D626E80B2E11BE973975D7AD341DBE284AFFE0755516BEA71858E9245220BE03C69CDE430D28BEE0413ADC11C529BE95D626E80B2E21BEE0413ADC11C529BEA71858E9245230BEBCBDD7D9DF7C2BBEF1836BDD2AE928BE95D626E80B2E31BE95D626E80B2E31BEA97BA6D8C6582CBE85F743D694102EBE6173E1D362C82FBE73B512D57BEC2EBEBCBDD7D9DF7C2BBE1608CEDF5C3127BEA71858E9245220BE284AFFE0755526BE6173E1D362C82FBE73B512D57BEC2EBE8394F5E6F20932BE8B358E67FF9B31BE9E77BF6818C030BE95D626E80B2E31BEA71858E9245230BE973975D7AD342DBEE0413ADC11C529BE73B512D57BEC2EBE284AFFE0755526BE5E1093E4C0C123BE7152C4E5D9E522BE1608CEDF5C3127BE1608CEDF5C3127BECEFF08DBF8A02ABEA97BA6D8C6582CBEA97BA6D8C6582CBEA71858E9245230BE9E77BF6818C030BE8B358E67FF9B31BE95D626E80B2E31BE73B512D57BEC2EBE8B358E67FF9B31BEBCBDD7D9DF7C2BBE973975D7AD342DBEA97BA6D8C6582CBE973975D7AD342DBE566FFA63B42F34BE7152C4E5D9E532BE4CCE61E3A79D34BE3A8C30E28E7935BE03C69CDE430D38BE1FA9666069C336BE31EB976182E735BE1FA9666069C336BE03C69CDE430D38BE4CCE61E3A79D34BE68B12B65CD5333BE8B358E67FF9B31BE7152C4E5D9E532BE7AF35C66E67732BE1608CEDF5C3137BE03C69CDE430D38BEC45E705AEC0E3BBEA97BA6D8C6583CBEC45E705AEC0E3BBEBCBDD7D9DF7C3BBEA97BA6D8C6583CBEE9E2D25C1E5739BE1608CEDF5C3137BE566FFA63B42F34BE4CCE61E3A79D34BE566FFA63B42F34BE8394F5E6F20932BE31EB976182E735BE7152C4E5D9E532BE5E1093E4C0C133BE566FFA63B42F34BE3A8C30E28E7935BEFB24045E377B38BEFB24045E377B38BEE0413ADC11C539BE31EB976182E735BE442DC9629B0B35BE0D67355F509F37BEE0413ADC11C539BECEFF08DBF8A03ABEE9E2D25C1E5739BE03C69CDE430D38BE7152C4E5D9E532BE8B358E67FF9B31BE8394F5E6F20932BE9E77BF6818C030BEBCBDD7D9DF7C2BBE1608CEDF5C3127BEE0413ADC11C529BEF1836BDD2AE928BE8394F5E6F20922BEF1836BDD2AE928BE973975D7AD342DBE85F743D694102EBEF1836BDD2AE928BE973975D7AD342DBE6173E1D362C82FBE68B12B65CD5333BE4CCE61E3A79D34BE284AFFE0755536BE3A8C30E28E7935BE284AFFE0755536BEE9E2D25C1E5739BEE0413ADC11C539BE0D67355F509F37BE284AFFE0755536BE5E1093E4C0C133BE7AF35C66E67732BE85F743D694102EBECEFF08DBF8A02ABE95D626E80B2E31BEE0413ADC11C529BEE0413ADC11C529BEF1836BDD2AE928BE8394F5E6F20922BE95D626E80B2E21BE284AFFE0755526BEF1836BDD2AE928BE8394F5E6F20922BE73B512D57BEC1EBE7152C4E5D9E512BEE0413ADC11C519BE03C69CDE430D18BEBCBDD7D9DF7C1BBE973975D7AD341DBEE0413ADC11C519BE95D626E80B2E11BE284AFFE0755516BEE0413ADC11C519BEE0413ADC11C519BEE0413ADC11C519BE73B512D57BEC1EBE8394F5E6F20922BEBCBDD7D9DF7C1BBE73B512D57BEC1EBE03C69CDE430D18BE7152C4E5D9E512BE03C69CDE430D08BE');
INSERT INTO "records" VALUES(1282,'sampled:channel:M',X'7801ED55CD4BD451141D69161383E288C8886866667EE4C78C33EA583E125B458B302A09313552A345858894AD9256859B0C17F6B54A845A04B5CB9791492D7251A499956669C9B8A98C221746DC73AE3812FD03BFD95CEE7BF777DFB9E79E7BC7E57235CEB4BDA976FDFD65DEDEE55887074707CE1C387BC0D903CE1E70F680B3079C3DE0EC81FFEF8107431393D3E79687AE8CE77CF116C5D9F6FB49AFBA1613EC86D1ABEF6BE23D76EF58D3C7816B6E2B71D121F846E27DE674EDC8DCE45C9219F0D72D64D7661AB94F3633D5956F7D4F524D43E2E54FC38FB6E83DE3BA7B7FCC7FDB9865246F9AC64BDECD1ACF38C195B1EE9CF9523C63D3F5816D666CC533F5EB66BE5A9E13475FA463E24E285D71B20E5AE2661CF11087F0E2571C8C273EDEAFB51ED4E9551ED7F2BB045E572DFB42FEC1ABF603786DEE9E95998E0329C89BA6BEF425CBA20E0B1E2CEA417FFD6A519FE577B4CCCFF7888B3EF1C9F914F58177E2902F09F8BCAA2FF93E0EE7CB55F27D947608EF54915FE036E4957D97B83443FED9E7584B1DC8F7B9E66BF78977F90BB9C8970BFDE5A9CF38A93F47CFC18BA13E785F79A964B6E7CC568D135EB2D5671C71F19E389ADA3FBC6C7E5A8CB90A60AE82E6ECF7FA96F9CEA03978F2F7D17BC521B5C247C05CEF7CD8E61F2ED1B8B6BB05C79EEF2FD53CB1DF0B6FABF15247A191FE07CDEEC267CDFDDEB0917AC266D3604BE3F1C76598E3527331DCD3BAD21F40FD85FABEF4290F73516206BB6EBD1EADDBAE71F4A55F05CA3FEB271FBC275FE49B56E292957FF1DD98E7A52AEA4ACE97A023AFCE0DE74EDE99529DF13BCE0BF464A13F9D1BE0C29CE5A88D9D1FD463A157BC9FAC7300DCF089238A3DEC433D6EE847F787EE5BCE05EB977A747E30475EE0F6E9FB525782D625F5A4284EE2C5BC59E855EB441F31C745167AB2D011F2E6ADF3B1976DACBDF0B366BC37B148BFE37BDC3FEC07E65DEBE139F1F31E73ABF95807F4A978A1330BFD216F402DEB243ECCA7D6CDEFB957F93EF5111B8FF9B2981F8BB9D5F7FEC5A3F4AB48F98FE587EFD3925FE2A7657EBE4B1CC24F40EBE239EB635F99873EF611F67B10FA0A59EC0DE8A9C2627FD840B4AFE9FCE7B0FAD2A70AFD0E7B4BF991FE072DF617FEBFCA35EF48C3A9C38B093BACE0DA69E90BEED5F385D917F5198722FA3D71CBDC842C7DF68738F9BEF05DAA71AC6F39DBDD50DE556169455F11AD137BD4C6B7868FECBB510E3D46A0FF4A4B5CE481EF917FE261BFD80FF6997AA67EB97FE8B34FD46FEC39F549DEC987E8B74CFB489F785927EBE23D7962BFF82EF5489D11372D71113FE79573147BCFBD2C7C2581D754DD5FC2531AF64FBADE4B5E1FE62845CF0547AAFACC4F3CCCC773EE47BE2FBEC7FE01CC853AA0');
INSERT INTO "records" VALUES(1283,'channel:M',X'BCBDD7D9DF7CDB3DBCBDD7D9DF7CEB3D95D626E80B2E113E284AFFE07555163E03C69CDE430D183E95D626E80B2E213E4CCE61E3A79D243EA71858E92452203EBCBDD7D9DF7C0B3E4CCE61E3A79D043EBCBDD7D9DF7CDB3D95D626E80B2E01BEBCBDD7D9DF7CFB3D95D626E80B2E013E0000000000000080BCBDD7D9DF7CEBBDBCBDD7D9DF7CDB3D4CCE61E3A79DF43D7152C4E5D9E5123E973975D7AD341D3E95D626E80B2E213E973975D7AD341D3EE0413ADC11C5193E4CCE61E3A79D143EA71858E92452203E95D626E80B2E213E73B512D57BEC1E3E284AFFE07555163EA71858E92452203EA71858E92452203E1608CEDF5C31273E8394F5E6F209223E4CCE61E3A79D243E7152C4E5D9E5223EA71858E92452203E5E1093E4C0C1233EA71858E92452203E8394F5E6F209223E5E1093E4C0C1233E95D626E80B2E213E8394F5E6F209223E4CCE61E3A79D143E7152C4E5D9E5123EBCBDD7D9DF7C0B3EBCBDD7D9DF7C0B3E4CCE61E3A79DF43DBCBDD7D9DF7CFB3D0000000000000080973975D7AD341DBE8394F5E6F20922BEF1836BDD2AE928BE68B12B65CD5333BEE0413ADC11C539BE73B512D57BEC3EBE000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F000000000000F87F');
INSERT INTO "records" VALUES(1283,'sampled:channel:M',X'780163606068B99A7BCB91010414D6388CD2833B1CF6ECBD7EF37ECD6D5B08FDDA76EA35B517DC7A82761A5EFF1F94868AD9311F9B73CF9957C20E22AE68E7732EF1F1F2B92A76CB25225EAA0429D841F47143C559A0FCDB507318F741E47FC3F876E0F4C0C0D000B56F2F84BE6D0B31F78B6D61D091A7379F0AD94DB72CBDBED644166E2F8CFFC0D1EA8EE05149A87D227077C0DC57BC55E86AF51B39B8FB61EE84D1621CE7EEC718AADB354FF9FAEC13A712DC3F107B95E0E6C5094C7E72E0A0329C0F530F1387D9071387B85FC40EE67E58B8C06898FF20FCDFB6B07080FA6B1FD49C7D1F9BB3EF6ABDD4D897B1513BF56CB0F13E887F2DF741FC65B70F00481A0BF8');
CREATE TABLE runs (
	id INTEGER NOT NULL, 
	kind TEXT NOT NULL, 
	time DATETIME NOT NULL, 
	created DATETIME NOT NULL, 
	cycle_id INTEGER, 
	origin INTEGER, 
	candidate_count INTEGER NOT NULL, 
	snapshot VARCHAR(64) NOT NULL, 
	details JSON NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(cycle_id) REFERENCES cycles (id), 
	FOREIGN KEY(snapshot) REFERENCES snapshots (digest)
);
INSERT INTO "runs" VALUES(1,'cycle','2026-03-18 03:00:00.000000','2026-12-21 18:31:21.653869',3,NULL,1,'7fce11d771669ad9796e63a178479be352e292d8b9ebfff26cd1eda9c396ada0','{"start": {"reason": "high_level", "stations": ["A", "B", "C", "D", "E", "G"]}, "stations": {"A": 3, "B": 3, "C": 3, "D": 3, "E": 3, "F": 1, "G": 3, "H": 1, "M": null}, "missing": [], "incomplete": {}, "data_time": "2026-03-18T03:00:00+00:00", "muted": ["M"], "warnings": [], "inputs": {}, "assessment": {"reason": "slip", "names": ["B"], "error": null, "lat": 34.9, "lon": 137.7, "depth_km": 24.6647, "magnitude": 6.01, "lag_hours": 24.0, "stack": 90.40663219436658, "surviving": 53.15316155275468, "score": 81.77409469654566, "threshold": 9.84193107519296, "verdict": "slip", "source": {"lat": 34.9, "lon": 137.7, "depth_km": 24.6647, "length_km": 17.7828, "magnitude": 6.01, "probability": 0.9742793328277158, "magnitude_range": [5.93, 6.08], "moment_nm": 1.3250095778988365e+18, "lag_hours": 24.0, "stack": 90.40663219436658, "surviving": 53.15316155275468, "strongest": "B", "score": 81.77409469654566, "threshold": 9.84193107519296, "learned_days": 9, "aside": [], "log10_odds": {"noise": 1764.0, "disturbances": 23.6, "weather": 5.4, "reverse": 5.9}, "candidates": [{"lat": 34.9, "lon": 137.7, "depth_km": 24.6647, "length_km": 17.7828, "magnitude": 6.01, "probability": 0.9742793328277158}, {"lat": 34.9, "lon": 137.6, "depth_km": 25.2367, "length_km": 12.5893, "magnitude": 5.98, "probability": 0.021081289938586198}, {"lat": 35.0, "lon": 137.7, "depth_km": 27.6923, "length_km": 25.1189, "magnitude": 6.03, "probability": 0.0019027828997580914}, {"lat": 34.8, "lon": 137.7, "depth_km": 21.8298, "length_km": 12.5893, "magnitude": 5.9, "probability": 0.0014468904037085646}, {"lat": 34.9, "lon": 137.8, "depth_km": 24.2962, "length_km": 12.5893, "magnitude": 5.91, "probability": 0.0012115211556861035}, {"lat": 35.0, "lon": 137.6, "depth_km": 28.3827, "length_km": 12.5893, "magnitude": 5.96, "probability": 6.115724082260983e-05}], "map": [[34.9, 137.7, 0.974279], [34.9, 137.6, 0.021081], [35.0, 137.7, 0.001903], [34.8, 137.7, 0.001447], [34.9, 137.8, 0.001212], [35.0, 137.6, 6.1e-05]], "channels": [{"channel": "A", "aside": false, "observed": -5.5642766247886166e-08, "predicted": -5.809163068635473e-08, "shared": -5.8892702745879e-11, "sigma": 2.6933668239079566e-09, "drift": -1.169922892070574e-09, "weight": -8.102550458229533e+23}, {"channel": "B", "aside": false, "observed": 3.27030615756836e-07, "predicted": 3.3419818366627626e-07, "shared": 2.3016493674646543e-11, "sigma": 4.2747008290950614e-09, "drift": -1.681667062547465e-10, "weight": 5.0005576527260265e+23}, {"channel": "C", "aside": false, "observed": 1.1608360367875922e-07, "predicted": 1.24301815091521e-07, "shared": 3.100201100389623e-11, "sigma": 3.545223120122302e-09, "drift": -2.2068243196379789e-10, "weight": 1.5922405299814204e+24}, {"channel": "D", "aside": false, "observed": -4.77115826669032e-08, "predicted": -5.152773715308748e-08, "shared": -6.4240714078818746e-12, "sigma": 3.0286464444732994e-09, "drift": 4.708737805052265e-10, "weight": 1.008510564017651e+24}, {"channel": "E", "aside": false, "observed": -1.9598827247951141e-07, "predicted": -2.0202368063902348e-07, "shared": -3.680627567543314e-11, "sigma": 4.362154694163317e-09, "drift": 7.571666803740315e-10, "weight": -1.7142160161077293e+24}, {"channel": "F", "aside": false, "observed": -2.248683760941797e-08, "predicted": -2.3078814067041812e-08, "shared": -3.958994040871429e-11, "sigma": 2.9249464707515073e-09, "drift": -9.075818685998216e-10, "weight": -8.75055748995647e+24}, {"channel": "G", "aside": false, "observed": -5.0720509255693796e-08, "predicted": -4.728744940744562e-08, "shared": 2.1323607117524792e-11, "sigma": 3.750541489721837e-09, "drift": -7.166470273115011e-10, "weight": -8.872368351394131e+24}, {"channel": "H", "aside": false, "observed": -2.2482461692688305e-08, "predicted": -2.1545308015512804e-08, "shared": -2.2487136876742993e-11, "sigma": 4.629696591318775e-09, "drift": -1.7845431989765848e-09, "weight": 1.3672099594702093e+23}]}, "growth": {"function": "linear", "trend": "steady", "aic": {"linear": 0.0, "logarithmic": 36.8, "power_law": 5.3, "exponential": 2.5}, "failure": null, "curve": [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 9.609138747731588e+17, 1.2812184996975455e+18], "hours": [492675.0, 492676.0, 492677.0, 492678.0, 492679.0, 492680.0, 492681.0, 492682.0, 492683.0, 492684.0, 492685.0, 492686.0, 492687.0, 492688.0, 492689.0, 492690.0, 492691.0, 492692.0, 492693.0, 492694.0, 492695.0, 492696.0, 492697.0, 492698.0, 492699.0, 492700.0, 492701.0, 492702.0, 492703.0, 492704.0, 492705.0, 492706.0, 492707.0, 492708.0, 492709.0, 492710.0, 492711.0, 492712.0, 492713.0, 492714.0, 492715.0, 492716.0, 492717.0, 492718.0, 492719.0, 492722.0, 492723.0], "moment_nm": [-4.3996028225513304e+16, -5.164632207271708e+16, -4.6813825551298136e+16, -4.9729373061942504e+16, -4.346869613418273e+16, -4.2239267100613624e+16, -2.8925535503535056e+16, -3.2809421872241256e+16, -2.542870513044197e+16, -2.0872908249233376e+16, -1.451603745568219e+16, -1.6719360364939822e+16, -2.2506044825836416e+16, -1.839284371129409e+16, -1.1407625136464982e+16, -1544246628083822.0, -2046142045117630.0, 4448504762162850.0, 212821669023858.0, -5758321621476430.0, -6876641521063758.0, -2210665108085278.0, -7165062264963870.0, -5026465139852206.0, -8820065747958734.0, 1962471748009874.0, -1044193795413678.0, 3275011393986930.0, 7652520142426146.0, 1.5764544694279746e+16, 2.513032652007445e+16, 2.927369209556555e+16, 2.6802450727377584e+16, 2.3769392804444496e+16, 2.130978074637568e+16, 2.551000251856459e+16, 2.774732609305648e+16, 2.635313637464195e+16, 2.0839451661544e+16, 2.9308167217038304e+16, 2.022352683428811e+16, 2.461755251307528e+16, 3.54788288535104e+16, 3.69309938603291e+16, 3.4661443711886016e+16, 9.946347136461171e+17, 1.3161895121508777e+18]}, "episode": {"id": 1, "start": "2026-03-18T08:00:00+09:00", "first_detected": "2026-03-18T12:00:00+09:00", "end": "2026-03-18T12:00:00+09:00", "open": true, "lat": 34.9, "lon": 137.7, "depth_km": 24.6647, "length_km": 17.7828, "stack": 90.40663219436658, "magnitude": 6.01, "function": "linear", "trend": "steady"}, "event": "onset", "ended": null, "figures": ["likelihood.png", "stacked.png", "channels.png"]}, "dated": true, "lag_hours": 24.0, "grid": {"lat": [34.7, 35.0, 0.1], "lon": [137.6, 137.9, 0.1], "magnitude": [5.8, 6.2, 0.2]}, "conditions": [{"channel": "A", "used": true, "min": -1.109639e-07, "max": -2.774097e-08, "rain": false, "ratio": 2.77, "difference": -5.548195e-08}, {"channel": "B", "used": true, "min": 1.632486e-07, "max": 6.529945e-07, "rain": false, "ratio": 16.3, "difference": 3.264973e-07}, {"channel": "C", "used": true, "min": 5.767337e-08, "max": 2.306935e-07, "rain": false, "ratio": 5.77, "difference": 1.153467e-07}, {"channel": "D", "used": true, "min": -9.359288e-08, "max": -2.339822e-08, "rain": false, "ratio": 2.34, "difference": -4.679644e-08}, {"channel": "E", "used": true, "min": -3.90744e-07, "max": -9.7686e-08, "rain": false, "ratio": 9.77, "difference": -1.95372e-07}, {"channel": "F", "used": true, "min": -4.377321e-08, "max": -1.09433e-08, "rain": false, "ratio": 1.09, "difference": -2.18866e-08}, {"channel": "G", "used": true, "min": -9.921686e-08, "max": -2.480421e-08, "rain": false, "ratio": 2.48, "difference": -4.960843e-08}, {"channel": "H", "used": true, "min": -4.940983e-08, "max": -1.235246e-08, "rain": false, "ratio": 1.24, "difference": -2.470492e-08}], "error": null, "coverage": {"nodes": 16, "nodes_off_plate": 0, "nodes_breaking_surface": 0, "trials": 48, "trials_breaking_surface": 0}, "exclusions": [{"channel": "D", "ruled_out": 42, "alone": 0}, {"channel": "A", "ruled_out": 41, "alone": 0}, {"channel": "C", "ruled_out": 40, "alone": 0}, {"channel": "B", "ruled_out": 37, "alone": 0}, {"channel": "E", "ruled_out": 36, "alone": 0}, {"channel": "F", "ruled_out": 29, "alone": 0}, {"channel": "G", "ruled_out": 25, "alone": 0}, {"channel": "H", "ruled_out": 24, "alone": 0}], "nearest_miss": null, "figures": ["likelihood.png", "stacked.png", "channels.png", "map-all.png", "map-M6.0.png"]}');
INSERT INTO "runs" VALUES(2,'fit','2026-03-18 03:00:00.000000','2026-12-21 18:31:23.356028',NULL,NULL,0,'7fce11d771669ad9796e63a178479be352e292d8b9ebfff26cd1eda9c396ada0','{"region": null, "lat": 34.9, "lon": 137.7, "depth_km": 24.66471838164941, "length_km": 30.0, "width_km": 20.0, "slip_m": 0.1, "magnitude": 6.1035150034022045, "strike": 258.7270015907797, "dip": 15.198669939665194, "rake": 132.70905502976026, "misfit": 14938.778073629916, "corners": [[137.55988, 34.78826], [137.88146, 34.84112], [137.8405, 35.01174], [137.51828, 34.95888]], "moment_nm": 1.8000000000000015e+18, "radius_km": 12.24744871391589, "confidence": 0.95, "ranges": {"lat": [34.856072760436795, 34.93044185413534], "lon": [137.6330235971392, 137.7], "length_km": [20.732244503939228, 34.87701689461979], "width_km": [18.20471802937507, 30.0], "slip_m": [0.08077396754190005, 0.1], "magnitude": [6.0516599147802514, 6.2484398101893115]}, "exhaustive": false, "rectangles": 196, "nodes": 11, "within_tremor": false, "patch": {"lat": 34.9, "lon": 137.7, "depth_km": 24.66471838164941, "length_km": 20.0, "width_km": 20.0, "slip_m": 0.1, "magnitude": 5.986120830698417, "strike": 258.7270015907797, "dip": 15.198669939665194, "rake": 132.70905502976026, "misfit": 40491.61553312384, "corners": [[137.61345, 34.79707], [137.82783, 34.83231], [137.78677, 35.00293], [137.57196, 34.96769]]}, "basins": [{"lat": 34.9, "lon": 137.7, "depth_km": 24.66471838164941, "length_km": 30.0, "width_km": 20.0, "slip_m": 0.1, "magnitude": 6.1035150034022045, "strike": 258.7270015907797, "dip": 15.198669939665194, "rake": 132.70905502976026, "misfit": 14938.778073629946, "corners": [[137.55988, 34.78826], [137.88146, 34.84112], [137.8405, 35.01174], [137.51828, 34.95888]]}], "start": "2026-03-18T08:00:00+09:00", "end": "2026-03-18T12:00:00+09:00", "episode": 1, "part": null, "batch": 2, "status": "decided", "doubts": [{"code": "limit_slip_mm", "fields": {"value": 100.0}}, {"code": "poor_fit", "fields": {"times": 25.156761626563313, "channel": "B"}}, {"code": "excluded", "fields": {"channels": ["M"]}}], "null_misfit": 247948.2251883231, "variance_reduction": 0.9397504133684219, "shifts": [], "channels": [{"channel": "A", "station": "A", "kind": "volumetric", "lat": 34.8, "lon": 137.5, "azimuth": 0.0, "gain": 1.0, "offset": -8.405219264474859e-08, "sigma": 1.0844026200058763e-09, "predicted": -5.797275271455286e-08, "common": 0.0}, {"channel": "B", "station": "B", "kind": "volumetric", "lat": 34.8, "lon": 137.7, "azimuth": 0.0, "gain": 1.0, "offset": 4.6647998236350617e-07, "sigma": 1.1929196895643433e-09, "predicted": 3.5216560267050825e-07, "common": 0.0}, {"channel": "C", "station": "C", "kind": "volumetric", "lat": 34.8, "lon": 137.9, "azimuth": 0.0, "gain": 1.0, "offset": 1.6287444966872652e-07, "sigma": 1.4518818927382715e-09, "predicted": 2.1501256766475052e-07, "common": 0.0}, {"channel": "D", "station": "D", "kind": "volumetric", "lat": 35.1, "lon": 137.8, "azimuth": 0.0, "gain": 1.0, "offset": -6.883740140104464e-08, "sigma": 1.161236576018254e-09, "predicted": -6.909293686229726e-08, "common": 0.0}, {"channel": "E", "station": "E", "kind": "volumetric", "lat": 35.0, "lon": 137.5, "azimuth": 0.0, "gain": 1.0, "offset": -2.7705754298486665e-07, "sigma": 1.0654685101425677e-09, "predicted": -2.2149056120789773e-07, "common": 0.0}, {"channel": "F", "station": "F", "kind": "volumetric", "lat": 34.65, "lon": 137.6, "azimuth": 0.0, "gain": 1.0, "offset": -3.1783501455387304e-08, "sigma": 1.2661062981427423e-09, "predicted": -1.661745020641166e-08, "common": 0.0}, {"channel": "G", "station": "G", "kind": "volumetric", "lat": 34.65, "lon": 138.0, "azimuth": 0.0, "gain": 1.0, "offset": -6.58813582260389e-08, "sigma": 1.0857594502945681e-09, "predicted": -6.114731997728331e-08, "common": 0.0}, {"channel": "H", "station": "H", "kind": "volumetric", "lat": 34.95, "lon": 138.05, "azimuth": 0.0, "gain": 1.0, "offset": -3.251024953710599e-08, "sigma": 1.028307237879692e-09, "predicted": 9.67746076358926e-11, "common": 0.0}], "offsets_sha256": null, "inputs": {"records": "4a2ce0a61db63fc73a5440113886e287ba2e33c27d3f90dc6d780c91d64148b8"}, "previous_run": null, "days_since_previous": null, "headline": "Mw 6.10 at 34.9°N, 137.7°E, 25 km deep: 30 x 20 km, 100 mm of slip", "warnings": ["The slip is at the edge of its range, 100 mm (fit.slip_mm).", "The residuals are 25.2 times the noise, and largest at B. Either the model is too simple or the noise is understated.", "Excluded or muted: M."], "figures": ["fault.png", "residuals.png", "records.png"]}');
INSERT INTO "runs" VALUES(3,'fit','2025-01-11 15:00:00.000000','2026-12-21 18:31:24.160954',NULL,NULL,0,'7fce11d771669ad9796e63a178479be352e292d8b9ebfff26cd1eda9c396ada0','{"region": null, "lat": 34.9, "lon": 137.7, "depth_km": 24.66471838164941, "length_km": 20.0, "width_km": 20.0, "slip_m": 0.1, "magnitude": 5.986120830698417, "strike": 258.7270015907797, "dip": 15.198669939665194, "rake": 132.70905502976026, "misfit": 490.0601795450802, "corners": [[137.61345, 34.79707], [137.82783, 34.83231], [137.78677, 35.00293], [137.57196, 34.96769]], "moment_nm": 1.2000000000000008e+18, "radius_km": 10.0, "confidence": 0.95, "ranges": {"lat": [34.885090253587634, 34.90899770610326], "lon": [137.6719994580585, 137.7], "length_km": [20.0, 27.194944705264238], "width_km": [15.766502391330917, 21.43227312352444], "slip_m": [0.08796015460291824, 0.1], "magnitude": [5.985929594439138, 6.046443188183049]}, "exhaustive": false, "rectangles": 172, "nodes": 9, "within_tremor": false, "patch": {"lat": 34.9, "lon": 137.7, "depth_km": 24.66471838164941, "length_km": 20.0, "width_km": 20.0, "slip_m": 0.1, "magnitude": 5.986120830698417, "strike": 258.7270015907797, "dip": 15.198669939665194, "rake": 132.70905502976026, "misfit": 490.0601795450784, "corners": [[137.61345, 34.79707], [137.82783, 34.83231], [137.78677, 35.00293], [137.57196, 34.96769]]}, "basins": [{"lat": 34.9, "lon": 137.7, "depth_km": 24.66471838164941, "length_km": 20.0, "width_km": 20.0, "slip_m": 0.1, "magnitude": 5.986120830698417, "strike": 258.7270015907797, "dip": 15.198669939665194, "rake": 132.70905502976026, "misfit": 490.0601795450784, "corners": [[137.61345, 34.79707], [137.82783, 34.83231], [137.78677, 35.00293], [137.57196, 34.96769]]}], "start": "2025-01-10T00:00:00+09:00", "end": "2025-01-12T00:00:00+09:00", "episode": null, "part": null, "batch": 3, "status": "decided", "doubts": [{"code": "limit_slip_mm", "fields": {"value": 100.0}}, {"code": "poor_fit", "fields": {"times": 2.5412537627821474, "channel": "B"}}], "null_misfit": 18337.63638233333, "variance_reduction": 0.9732757172556213, "shifts": [], "channels": [{"channel": "A", "station": "A", "kind": "volumetric", "lat": 34.8, "lon": 137.5, "azimuth": 0.0, "gain": 1.0, "offset": -5.773e-08, "sigma": 3e-09, "predicted": -6.267928787810326e-08, "common": 0.0}, {"channel": "B", "station": "B", "kind": "volumetric", "lat": 34.8, "lon": 137.7, "azimuth": 0.0, "gain": 1.0, "offset": 3.252e-07, "sigma": 3e-09, "predicted": 2.751442379280412e-07, "common": 0.0}, {"channel": "C", "station": "C", "kind": "volumetric", "lat": 34.8, "lon": 137.9, "azimuth": 0.0, "gain": 1.0, "offset": 1.147e-07, "sigma": 3e-09, "predicted": 1.3461003185159927e-07, "common": 0.0}, {"channel": "D", "station": "D", "kind": "volumetric", "lat": 35.1, "lon": 137.8, "azimuth": 0.0, "gain": 1.0, "offset": -4.76e-08, "sigma": 3e-09, "predicted": -3.1089859323388445e-08, "common": 0.0}, {"channel": "E", "station": "E", "kind": "volumetric", "lat": 35.0, "lon": 137.5, "azimuth": 0.0, "gain": 1.0, "offset": -1.935e-07, "sigma": 3e-09, "predicted": -1.5955484407489269e-07, "common": 0.0}, {"channel": "F", "station": "F", "kind": "volumetric", "lat": 34.65, "lon": 137.6, "azimuth": 0.0, "gain": 1.0, "offset": -2.269e-08, "sigma": 3e-09, "predicted": -1.688753137148794e-08, "common": 0.0}, {"channel": "G", "station": "G", "kind": "volumetric", "lat": 34.65, "lon": 138.0, "azimuth": 0.0, "gain": 1.0, "offset": -4.513e-08, "sigma": 3e-09, "predicted": -4.26967972186409e-08, "common": 0.0}, {"channel": "H", "station": "H", "kind": "volumetric", "lat": 34.95, "lon": 138.05, "azimuth": 0.0, "gain": 1.0, "offset": -2.295e-08, "sigma": 3e-09, "predicted": -1.8523354609204598e-08, "common": 0.0}, {"channel": "M", "station": "M", "kind": "volumetric", "lat": 34.6, "lon": 138.8, "azimuth": 0.0, "gain": 1.0, "offset": -2.929e-09, "sigma": 3e-09, "predicted": -2.8072742761146384e-09, "common": 0.0}], "offsets_sha256": "73853c66efc1e753ddc4023f10fd0ecccd08426f43258aca8a30fcd61f09a2e3", "inputs": {"/tmp/slipwatch-zqzq154r/offsets.csv": "73853c66efc1e753ddc4023f10fd0ecccd08426f43258aca8a30fcd61f09a2e3"}, "previous_run": null, "days_since_previous": null, "headline": "Mw 5.99 at 34.9°N, 137.7°E, 25 km deep: 20 x 20 km, 100 mm of slip", "warnings": ["The slip is at the edge of its range, 100 mm (fit.slip_mm).", "The residuals are 2.5 times the noise, and largest at B. Either the model is too simple or the noise is understated."], "figures": ["fault.png", "residuals.png"]}');
INSERT INTO "runs" VALUES(4,'invert','2025-06-11 15:00:00.000000','2026-12-21 18:31:24.892849',NULL,NULL,0,'7fce11d771669ad9796e63a178479be352e292d8b9ebfff26cd1eda9c396ada0','{"region": null, "method": "regularised", "lat": 34.913303317950486, "lon": 137.66183151949937, "depth_km": 25.605160285824063, "magnitude": 6.339740404095189, "moment_nm": 4.070151792588924e+18, "resolved_magnitude": 6.339740404095189, "slip_m": 0.07217816775890067, "radius_km": 21.72681333000272, "prior": {"slip_m": 0.05247574038875146, "correlation_km": 33, "noise_scale": 1096.2690409903337, "abic": 75.95016355165555}, "spacing": 0.3, "sub_faults": 709, "convergence": 0.0018610808464543662, "knots": [{"lat": 34.7, "lon": 137.6, "depth_km": 19.72130850798325, "area_km2": 937.6555881926396, "slip_m": 0.04169896443923301, "sigma_m": 0.034877334824427245, "resolution": 0.6309404408136722, "resolved": true}, {"lat": 34.7, "lon": 137.9, "depth_km": 18.657728563630616, "area_km2": 937.6563289621918, "slip_m": 0.00011556622264786301, "sigma_m": 0.030265727001369116, "resolution": 0.6516490843139059, "resolved": true}, {"lat": 35.0, "lon": 137.6, "depth_km": 28.38268662340693, "area_km2": 950.5620817144953, "slip_m": 0.07217816775890067, "sigma_m": 0.03609018674823694, "resolution": 0.654674318308295, "resolved": true}, {"lat": 35.0, "lon": 137.9, "depth_km": 27.0498766293417, "area_km2": 944.1467435988266, "slip_m": 0.029502054400829474, "sigma_m": 0.02680739723953708, "resolution": 0.6792719514929264, "resolved": true}], "start": "2025-06-10T00:00:00+09:00", "end": "2025-06-12T00:00:00+09:00", "episode": null, "part": null, "batch": 4, "status": "no_slip", "doubts": [{"code": "no_slip", "fields": {}}, {"code": "knot_edge", "fields": {"share": 1.0}}, {"code": "poor_fit", "fields": {"times": 33.17023680212741, "channel": "B"}}, {"code": "one_station", "fields": {"station": "B"}}], "misfit": 7284.373735526479, "null_misfit": 18337.63638233333, "variance_reduction": 0.6027637595353172, "shifts": [], "channels": [{"channel": "A", "station": "A", "kind": "volumetric", "lat": 34.8, "lon": 137.5, "azimuth": 0.0, "gain": 1.0, "offset": -5.773e-08, "sigma": 3e-09, "predicted": -2.9210855415592334e-08, "common": 0.0}, {"channel": "B", "station": "B", "kind": "volumetric", "lat": 34.8, "lon": 137.7, "azimuth": 0.0, "gain": 1.0, "offset": 3.252e-07, "sigma": 3e-09, "predicted": 1.722054070100891e-07, "common": 0.0}, {"channel": "C", "station": "C", "kind": "volumetric", "lat": 34.8, "lon": 137.9, "azimuth": 0.0, "gain": 1.0, "offset": 1.147e-07, "sigma": 3e-09, "predicted": 7.149832595666648e-08, "common": 0.0}, {"channel": "D", "station": "D", "kind": "volumetric", "lat": 35.1, "lon": 137.8, "azimuth": 0.0, "gain": 1.0, "offset": -4.76e-08, "sigma": 3e-09, "predicted": 3.9853405248978386e-08, "common": 0.0}, {"channel": "E", "station": "E", "kind": "volumetric", "lat": 35.0, "lon": 137.5, "azimuth": 0.0, "gain": 1.0, "offset": -1.935e-07, "sigma": 3e-09, "predicted": -5.525243476620876e-08, "common": 0.0}, {"channel": "F", "station": "F", "kind": "volumetric", "lat": 34.65, "lon": 137.6, "azimuth": 0.0, "gain": 1.0, "offset": -2.269e-08, "sigma": 3e-09, "predicted": 5.8215341161007307e-08, "common": 0.0}, {"channel": "G", "station": "G", "kind": "volumetric", "lat": 34.65, "lon": 138.0, "azimuth": 0.0, "gain": 1.0, "offset": -4.513e-08, "sigma": 3e-09, "predicted": -8.849395937627003e-08, "common": 0.0}, {"channel": "H", "station": "H", "kind": "volumetric", "lat": 34.95, "lon": 138.05, "azimuth": 0.0, "gain": 1.0, "offset": -2.295e-08, "sigma": 3e-09, "predicted": 4.2251376624635824e-08, "common": 0.0}, {"channel": "M", "station": "M", "kind": "volumetric", "lat": 34.6, "lon": 138.8, "azimuth": 0.0, "gain": 1.0, "offset": -2.929e-09, "sigma": 3e-09, "predicted": -8.800779116269471e-09, "common": 0.0}], "offsets_sha256": "73853c66efc1e753ddc4023f10fd0ecccd08426f43258aca8a30fcd61f09a2e3", "inputs": {"/tmp/slipwatch-zqzq154r/offsets.csv": "73853c66efc1e753ddc4023f10fd0ecccd08426f43258aca8a30fcd61f09a2e3"}, "previous_run": null, "days_since_previous": null, "headline": "The offsets exceed the noise, but no slip on the plate explains them", "warnings": ["No slip explains the offsets clearly better than none. Do not quote a place or magnitude. A small or distant slip is not ruled out.", "The residuals are 33.2 times the noise, and largest at B. Either the model is too simple or the noise is understated."], "figures": ["slip.png", "uncertainty.png", "resolution.png"]}');
INSERT INTO "runs" VALUES(5,'search','2026-03-18 03:00:00.000000','2026-12-21 18:31:25.820790',NULL,1,1,'7fce11d771669ad9796e63a178479be352e292d8b9ebfff26cd1eda9c396ada0','{"start": null, "stations": {"A": 3, "B": 3, "C": 3, "D": 3, "E": 3, "F": 1, "G": 3, "H": 1, "M": null}, "missing": [], "incomplete": {}, "inputs": {"runs/1/jobpara.txt": "30507bac1806b43e9e6aa08d660ea7899fc1f003122522011f23e8b9a2aeeecb"}, "warnings": [], "dated": true, "lag_hours": 24.0, "grid": {"lat": [34.7, 35.0, 0.1], "lon": [137.6, 137.9, 0.1], "magnitude": [5.8, 6.2, 0.2]}, "conditions": [{"channel": "A", "used": true, "min": -1.109639e-07, "max": -2.774097e-08, "rain": false, "ratio": 2.77, "difference": -5.548195e-08}, {"channel": "B", "used": true, "min": 1.632486e-07, "max": 6.529945e-07, "rain": false, "ratio": 16.3, "difference": 3.264973e-07}, {"channel": "C", "used": true, "min": 5.767337e-08, "max": 2.306935e-07, "rain": false, "ratio": 5.77, "difference": 1.153467e-07}, {"channel": "D", "used": true, "min": -9.359288e-08, "max": -2.339822e-08, "rain": false, "ratio": 2.34, "difference": -4.679644e-08}, {"channel": "E", "used": true, "min": -3.90744e-07, "max": -9.7686e-08, "rain": false, "ratio": 9.77, "difference": -1.95372e-07}, {"channel": "F", "used": true, "min": -4.377321e-08, "max": -1.09433e-08, "rain": false, "ratio": 1.09, "difference": -2.18866e-08}, {"channel": "G", "used": true, "min": -9.921686e-08, "max": -2.480421e-08, "rain": false, "ratio": 2.48, "difference": -4.960843e-08}, {"channel": "H", "used": true, "min": -4.940983e-08, "max": -1.235246e-08, "rain": false, "ratio": 1.24, "difference": -2.470492e-08}], "error": null, "coverage": {"nodes": 16, "nodes_off_plate": 0, "nodes_breaking_surface": 0, "trials": 48, "trials_breaking_surface": 0}, "exclusions": [{"channel": "D", "ruled_out": 42, "alone": 0}, {"channel": "A", "ruled_out": 41, "alone": 0}, {"channel": "C", "ruled_out": 40, "alone": 0}, {"channel": "B", "ruled_out": 37, "alone": 0}, {"channel": "E", "ruled_out": 36, "alone": 0}, {"channel": "F", "ruled_out": 29, "alone": 0}, {"channel": "G", "ruled_out": 25, "alone": 0}, {"channel": "H", "ruled_out": 24, "alone": 0}], "nearest_miss": null, "figures": ["map-all.png", "map-M6.0.png"]}');
INSERT INTO "runs" VALUES(6,'cycle','2026-03-18 05:00:00.000000','2026-12-21 18:31:26.141532',5,NULL,2,'7fce11d771669ad9796e63a178479be352e292d8b9ebfff26cd1eda9c396ada0','{"start": {"reason": "high_level", "stations": ["A", "B", "C", "D", "E", "F", "G", "H"]}, "stations": {"A": 3, "B": 3, "C": 3, "D": 3, "E": 3, "F": 3, "G": 3, "H": 3, "M": null}, "missing": [], "incomplete": {}, "data_time": "2026-03-18T05:00:00+00:00", "muted": ["M"], "warnings": [], "inputs": {}, "assessment": {"reason": "slip", "names": ["B"], "error": null, "lat": 34.9, "lon": 137.7, "depth_km": 24.6647, "magnitude": 6.19, "lag_hours": 24.0, "stack": 167.75345245429813, "surviving": 98.64922582259123, "score": 151.76803972706344, "threshold": 9.84193107519296, "verdict": "slip", "source": {"lat": 34.9, "lon": 137.7, "depth_km": 24.6647, "length_km": 17.7828, "magnitude": 6.19, "probability": 0.9790220905755654, "magnitude_range": [6.11, 6.25], "moment_nm": 2.404690556158004e+18, "lag_hours": 24.0, "stack": 167.75345245429813, "surviving": 98.64922582259123, "strongest": "B", "score": 151.76803972706344, "threshold": 9.84193107519296, "learned_days": 9, "aside": [], "log10_odds": {"noise": 6099.3, "disturbances": 76.5, "weather": 5.6, "reverse": 14.8}, "candidates": [{"lat": 34.9, "lon": 137.7, "depth_km": 24.6647, "length_km": 17.7828, "magnitude": 6.19, "probability": 0.9790220905755654}, {"lat": 34.9, "lon": 137.6, "depth_km": 25.2367, "length_km": 12.5893, "magnitude": 6.16, "probability": 0.01716454179940145}, {"lat": 35.0, "lon": 137.7, "depth_km": 27.6923, "length_km": 25.1189, "magnitude": 6.2, "probability": 0.0015321617770997914}, {"lat": 34.8, "lon": 137.7, "depth_km": 21.8298, "length_km": 12.5893, "magnitude": 6.08, "probability": 0.0012156055291786265}, {"lat": 34.9, "lon": 137.8, "depth_km": 24.2962, "length_km": 12.5893, "magnitude": 6.08, "probability": 0.0010089402723361923}, {"lat": 35.0, "lon": 137.6, "depth_km": 28.3827, "length_km": 12.5893, "magnitude": 6.14, "probability": 4.572454100240675e-05}], "map": [[34.9, 137.7, 0.979022], [34.9, 137.6, 0.017165], [35.0, 137.7, 0.001532], [34.8, 137.7, 0.001216], [34.9, 137.8, 0.001009], [35.0, 137.6, 4.6e-05]], "channels": [{"channel": "A", "aside": false, "observed": -1.0600444751759225e-07, "predicted": -1.0542746107904825e-07, "shared": -1.097363148501735e-11, "sigma": 2.6933668239079566e-09, "drift": -1.169922892070574e-09, "weight": -8.17279680046555e+23}, {"channel": "B", "aside": false, "observed": 6.073735176495522e-07, "predicted": 6.065187977145402e-07, "shared": 5.736835932588742e-12, "sigma": 4.2747008290950614e-09, "drift": -1.681667062547465e-10, "weight": 4.76353724977994e+23}, {"channel": "C", "aside": false, "observed": 2.151798164837758e-07, "predicted": 2.2558886052573153e-07, "shared": 7.055424439033782e-12, "sigma": 3.545223120122302e-09, "drift": -2.2068243196379789e-10, "weight": 1.5363116186862756e+24}, {"channel": "D", "aside": false, "observed": -8.834924112742157e-08, "predicted": -9.351499413967383e-08, "shared": -2.5531129455353144e-12, "sigma": 3.0286464444732994e-09, "drift": 4.708737805052265e-10, "weight": 1.0397802253812034e+24}, {"channel": "E", "aside": false, "observed": -3.6277692213486975e-07, "predicted": -3.666422077667662e-07, "shared": -5.92916641509727e-12, "sigma": 4.362154694163317e-09, "drift": 7.571666803740315e-10, "weight": -1.6538238134760956e+24}, {"channel": "F", "aside": false, "observed": -4.121457730177705e-08, "predicted": -4.188453212719277e-08, "shared": -8.74238921540705e-12, "sigma": 2.9249464707515073e-09, "drift": -9.075818685998216e-10, "weight": -9.227937439466158e+24}, {"channel": "G", "aside": false, "observed": -8.828319942016244e-08, "predicted": -8.581951776922603e-08, "shared": 4.7654285271121574e-12, "sigma": 3.750541489721837e-09, "drift": -7.166470273115011e-10, "weight": -9.265588183614425e+24}, {"channel": "H", "aside": false, "observed": -4.167398790812238e-08, "predicted": -3.910145222993598e-08, "shared": -4.8250575418479245e-12, "sigma": 4.629696591318775e-09, "drift": -1.7845431989765848e-09, "weight": 1.9866694340725506e+23}]}, "growth": null, "episode": {"id": 1, "start": "2026-03-18T08:00:00+09:00", "first_detected": "2026-03-18T12:00:00+09:00", "end": "2026-03-18T14:00:00+09:00", "open": true, "lat": 34.9, "lon": 137.7, "depth_km": 24.6647, "length_km": 17.7828, "stack": 167.75345245429813, "magnitude": 6.19, "function": "linear", "trend": "steady"}, "event": null, "ended": null, "figures": ["likelihood.png", "channels.png"]}, "dated": true, "lag_hours": 24.0, "grid": {"lat": [34.7, 35.0, 0.1], "lon": [137.6, 137.9, 0.1], "magnitude": [5.8, 6.2, 0.2]}, "conditions": [{"channel": "A", "used": true, "min": -2.116873e-07, "max": -5.292182e-08, "rain": false, "ratio": 5.29, "difference": -1.058436e-07}, {"channel": "B", "used": true, "min": 3.034201e-07, "max": 1.21368e-06, "rain": false, "ratio": 30.3, "difference": 6.068402e-07}, {"channel": "C", "used": true, "min": 1.072215e-07, "max": 4.288859e-07, "rain": false, "ratio": 10.7, "difference": 2.14443e-07}, {"channel": "D", "used": true, "min": -1.748682e-07, "max": -4.371705e-08, "rain": false, "ratio": 4.37, "difference": -8.74341e-08}, {"channel": "E", "used": true, "min": -7.243213e-07, "max": -1.810803e-07, "rain": false, "ratio": 18.1, "difference": -3.621606e-07}, {"channel": "F", "used": true, "min": -8.122869e-08, "max": -2.030717e-08, "rain": false, "ratio": 2.03, "difference": -4.061434e-08}, {"channel": "G", "used": true, "min": -1.743422e-07, "max": -4.358556e-08, "rain": false, "ratio": 4.36, "difference": -8.717112e-08}, {"channel": "H", "used": true, "min": -8.779289e-08, "max": -2.194822e-08, "rain": false, "ratio": 2.19, "difference": -4.389644e-08}], "error": null, "coverage": {"nodes": 16, "nodes_off_plate": 0, "nodes_breaking_surface": 0, "trials": 48, "trials_breaking_surface": 0}, "exclusions": [{"channel": "E", "ruled_out": 42, "alone": 0}, {"channel": "A", "ruled_out": 41, "alone": 0}, {"channel": "B", "ruled_out": 39, "alone": 0}, {"channel": "D", "ruled_out": 39, "alone": 0}, {"channel": "C", "ruled_out": 37, "alone": 0}, {"channel": "F", "ruled_out": 33, "alone": 0}, {"channel": "G", "ruled_out": 31, "alone": 0}, {"channel": "H", "ruled_out": 28, "alone": 0}], "nearest_miss": null, "figures": ["likelihood.png", "channels.png", "map-all.png", "map-M6.0.png", "map-M6.2.png"]}');
INSERT INTO "runs" VALUES(7,'episode','2026-03-18 06:00:00.000000','2026-12-21 18:31:26.485689',6,NULL,0,'7fce11d771669ad9796e63a178479be352e292d8b9ebfff26cd1eda9c396ada0','{"data_time": "2026-03-18T06:00:00+00:00", "missing": [], "muted": ["M"], "incomplete": {}, "warnings": [], "inputs": {}, "start": {"reason": "unchanged", "stations": ["A", "B", "C", "D", "E", "F", "G", "H"]}, "stations": {"A": 3, "B": 3, "C": 3, "D": 3, "E": 3, "F": 3, "G": 3, "H": 3, "M": null}, "assessment": {"reason": "slip", "names": ["B"], "error": null, "lat": 34.9, "lon": 137.7, "depth_km": 24.6647, "magnitude": 6.25, "lag_hours": 24.0, "stack": 206.63076765230915, "surviving": 121.77342830519957, "score": 187.34373585415318, "threshold": 9.84193107519296, "verdict": "slip", "source": {"lat": 34.9, "lon": 137.7, "depth_km": 24.6647, "length_km": 17.7828, "magnitude": 6.25, "probability": 0.9799472296530944, "magnitude_range": [6.17, 6.3], "moment_nm": 2.9484680086490696e+18, "lag_hours": 24.0, "stack": 206.63076765230915, "surviving": 121.77342830519957, "strongest": "B", "score": 187.34373585415318, "threshold": 9.84193107519296, "learned_days": 9, "aside": [], "log10_odds": {"noise": 9260.6, "disturbances": 115.7, "weather": 5.7, "reverse": 5.7}, "candidates": [{"lat": 34.9, "lon": 137.7, "depth_km": 24.6647, "length_km": 17.7828, "magnitude": 6.25, "probability": 0.9799472296530944}, {"lat": 34.9, "lon": 137.6, "depth_km": 25.2367, "length_km": 12.5893, "magnitude": 6.22, "probability": 0.016418637388872826}, {"lat": 35.0, "lon": 137.7, "depth_km": 27.6923, "length_km": 25.1189, "magnitude": 6.26, "probability": 0.001451710862232207}, {"lat": 34.8, "lon": 137.7, "depth_km": 21.8298, "length_km": 12.5893, "magnitude": 6.14, "probability": 0.0011716280561144595}, {"lat": 34.9, "lon": 137.8, "depth_km": 24.2962, "length_km": 12.5893, "magnitude": 6.14, "probability": 0.0009567004772180818}, {"lat": 35.0, "lon": 137.6, "depth_km": 28.3827, "length_km": 12.5893, "magnitude": 6.19, "probability": 4.374724739610875e-05}], "map": [[34.9, 137.7, 0.979947], [34.9, 137.6, 0.016419], [35.0, 137.7, 0.001452], [34.8, 137.7, 0.001172], [34.9, 137.8, 0.000957], [35.0, 137.6, 4.4e-05]], "channels": [{"channel": "A", "aside": false, "observed": -1.3162572639387887e-07, "predicted": -1.2926798228929535e-07, "shared": -4.543528065985011e-12, "sigma": 2.6933668239079566e-09, "drift": -1.169922892070574e-09, "weight": -8.184856321260795e+23}, {"channel": "B", "aside": false, "observed": 7.475580552526685e-07, "predicted": 7.436720983188802e-07, "shared": 3.1392624347544998e-12, "sigma": 4.2747008290950614e-09, "drift": -1.681667062547465e-10, "weight": 4.7273229489370664e+23}, {"channel": "C", "aside": false, "observed": 2.6475454355722947e-07, "predicted": 2.766017176989371e-07, "shared": 2.6360016098289952e-12, "sigma": 3.545223120122302e-09, "drift": -2.2068243196379789e-10, "weight": 1.527637861781454e+24}, {"channel": "D", "aside": false, "observed": -1.0900745632145756e-07, "predicted": -1.1466172553626334e-07, "shared": -2.4521490985075385e-12, "sigma": 3.0286464444732994e-09, "drift": 4.708737805052265e-10, "weight": 1.0446176695342698e+24}, {"channel": "E", "aside": false, "observed": -4.480777308846695e-07, "predicted": -4.4955173856047053e-07, "shared": -8.08138158858608e-14, "sigma": 4.362154694163317e-09, "drift": 7.571666803740315e-10, "weight": -1.64444593779618e+24}, {"channel": "F", "aside": false, "observed": -5.0899453064249395e-08, "predicted": -5.135596458264112e-08, "shared": -3.3784316123234707e-12, "sigma": 2.9249464707515073e-09, "drift": -9.075818685998216e-10, "weight": -9.302637732122833e+24}, {"channel": "G", "aside": false, "observed": -1.0693553656720284e-07, "predicted": -1.052260558067527e-07, "shared": 1.042422942833018e-12, "sigma": 3.750541489721837e-09, "drift": -7.166470273115011e-10, "weight": -9.325847621174096e+24}, {"channel": "H", "aside": false, "observed": -5.200554393548773e-08, "predicted": -4.794354129950298e-08, "shared": -1.6198575760192183e-12, "sigma": 4.629696591318775e-09, "drift": -1.7845431989765848e-09, "weight": 2.0847466567140713e+23}]}, "growth": {"function": "exponential", "trend": "speeding_up", "aic": {"linear": 33.9, "logarithmic": 68.7, "power_law": 23.1, "exponential": 0.0}, "failure": null, "curve": [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 4021808687560321.5, 9.684699265156609e+17, 1.376430424895963e+18, 1.837129001899686e+18, 2.357383241454517e+18, 2.9448920536916157e+18], "hours": [492675.0, 492676.0, 492677.0, 492678.0, 492679.0, 492680.0, 492681.0, 492682.0, 492683.0, 492684.0, 492685.0, 492686.0, 492687.0, 492688.0, 492689.0, 492690.0, 492691.0, 492692.0, 492693.0, 492694.0, 492695.0, 492696.0, 492697.0, 492698.0, 492699.0, 492700.0, 492701.0, 492702.0, 492703.0, 492704.0, 492705.0, 492706.0, 492707.0, 492708.0, 492709.0, 492710.0, 492711.0, 492712.0, 492713.0, 492714.0, 492715.0, 492716.0, 492717.0, 492718.0, 492719.0, 492722.0, 492723.0, 492724.0, 492725.0, 492726.0], "moment_nm": [-4.501159384260829e+16, -5.339513983308505e+16, -4.8347561575507096e+16, -5.133061844265545e+16, -4.479663732811943e+16, -4.361035596891098e+16, -2.9753210633141188e+16, -3.3732317623790076e+16, -2.6042969210161796e+16, -2.1088869906716996e+16, -1.4542210518156988e+16, -1.6851427771778084e+16, -2.2828897787659284e+16, -1.8312344556556988e+16, -1.0993402120800892e+16, -822794084818923.9, -1421104082983900.0, 5493592779536724.0, 934680954616708.1, -5320499449699948.0, -6556714304683500.0, -1600248025717196.0, -6777099001609036.0, -4539814078283692.0, -8517989912325660.0, 2627445243651236.0, -596639586853179.9, 4002232759574580.0, 8582527885881796.0, 1.7134945537878132e+16, 2.6981915933112628e+16, 3.1167980233989412e+16, 2.8330144360562436e+16, 2.5018247925242852e+16, 2.2501685343045108e+16, 2.7022410412066468e+16, 2.91562486351297e+16, 2.7600622631495988e+16, 2.1786737194199556e+16, 3.0687033622371924e+16, 2.1104284682712932e+16, 2.5837917389389748e+16, 3.7249643346807416e+16, 3.874920422796295e+16, 3.641951081395767e+16, 9.97194685111908e+17, 1.318919833555175e+18, 1.863826921460953e+18, 2.40431622334176e+18, 2.9524702414086446e+18]}, "episode": {"id": 1, "start": "2026-03-18T07:00:00+09:00", "first_detected": "2026-03-18T12:00:00+09:00", "end": "2026-03-18T15:00:00+09:00", "open": true, "lat": 34.9, "lon": 137.7, "depth_km": 24.6647, "length_km": 17.7828, "stack": 206.63076765230915, "magnitude": 6.25, "function": "exponential", "trend": "speeding_up"}, "event": "growth", "ended": null, "figures": ["likelihood.png", "stacked.png", "channels.png"]}, "figures": ["likelihood.png", "stacked.png", "channels.png"]}');
CREATE TABLE snapshots (
	digest VARCHAR(64) NOT NULL, 
	document JSON NOT NULL, 
	PRIMARY KEY (digest)
);
INSERT INTO "snapshots" VALUES('7fce11d771669ad9796e63a178479be352e292d8b9ebfff26cd1eda9c396ada0','{"version": "0.1.0", "settings": {"name": "Released", "notice": "SYNTHETIC records", "timezone": "Asia/Tokyo", "language": "en", "plate": {"file": [], "model": "nankai", "slip_azimuth": 125.0, "max_gap_km": null}, "search": {"lat": [34.7, 35.0, 0.1], "lon": [137.6, 137.9, 0.1], "magnitude": [5.8, 6.2, 0.2], "lag_hours": null}, "levels": {}, "start": {"level": 2, "neighbours": 3, "radius_km": 30.0, "groups": []}, "selection": {"ratio": 0.7, "window": [0.5, 2.0]}, "incoming": {"folder": "incoming", "max_age_minutes": 60.0}, "records": {"folder": "raw", "step_hours": 1.0, "lags_hours": [24.0], "timezone": null, "unit": null, "missing": [], "barometers": {}, "rain_gauges": {}, "gauge_reach_km": 30.0, "rain_mm": 5.0, "rain_hours": 12.0, "step_sigmas": 8.0, "common_weather": true, "noise_rule": "jma"}, "detector": {"false_alarms_per_year": 1.0, "lags_hours": [24.0], "average": null, "history_days": null, "model_error": 0.25, "growth": 0.2, "end_after_cycles": 2}, "fit": {"lat": null, "lon": null, "patch_km": [20.0, 20.0], "length_km": [10.0, 40.0, 10.0], "width_km": [10.0, 30.0, 10.0], "slip_mm": [1.0, 100.0], "tremor_radius_km": 10.0, "trend_days": null, "average_hours": null, "common_shift": "auto"}, "invert": {"lat": null, "lon": null, "spacing": 0.3, "tolerance": 0.005, "checkerboard": null}, "medium": {"rigidity_gpa": 30.0, "poisson": 0.25}, "scaling": {"slope": 0.5, "intercept": -1.8, "width_to_length": 0.5}, "daemon": {"minute": 5, "wait_minutes": 10.0, "catch_up_hours": 744, "stuck_minutes": 30.0}, "health": {"dead_fraction": 0.3, "stale_minutes": 90.0, "digest_hour": null, "metrics_file": "www/slipwatch.prom"}, "failover": {"role_file": null, "role_command": [], "lease_seconds": 60.0}, "mail": {"to": ["duty@example.org"], "by_verdict": {"slip": null, "unclear": null, "local": null}, "admins": [], "from": "slipwatch@localhost", "smtp": null}, "smtp": null}, "inputs": {"monitor.yaml": "101361ad1958016be9cdcb998023a50ed674cab63f04355ee40d74955391b2ba", "channels.csv": "eb074f5465c250138a8620caefa5dbe9ed66fd91a8c29ed62c479a77fe55cace", "noise.csv": "3120533c8dbac151699332fe93d37dcac85f4c4c2f84e3c96dcfa4994be14060"}, "channels": [{"name": "A", "station": "A", "kind": "volumetric", "lat": 34.8, "lon": 137.5, "azimuth": 0.0, "gain": 1.0}, {"name": "B", "station": "B", "kind": "volumetric", "lat": 34.8, "lon": 137.7, "azimuth": 0.0, "gain": 1.0}, {"name": "C", "station": "C", "kind": "volumetric", "lat": 34.8, "lon": 137.9, "azimuth": 0.0, "gain": 1.0}, {"name": "D", "station": "D", "kind": "volumetric", "lat": 35.1, "lon": 137.8, "azimuth": 0.0, "gain": 1.0}, {"name": "E", "station": "E", "kind": "volumetric", "lat": 35.0, "lon": 137.5, "azimuth": 0.0, "gain": 1.0}, {"name": "F", "station": "F", "kind": "volumetric", "lat": 34.65, "lon": 137.6, "azimuth": 0.0, "gain": 1.0}, {"name": "G", "station": "G", "kind": "volumetric", "lat": 34.65, "lon": 138.0, "azimuth": 0.0, "gain": 1.0}, {"name": "H", "station": "H", "kind": "volumetric", "lat": 34.95, "lon": 138.05, "azimuth": 0.0, "gain": 1.0}, {"name": "M", "station": "M", "kind": "volumetric", "lat": 34.6, "lon": 138.8, "azimuth": 0.0, "gain": 1.0}]}');
CREATE TABLE state (
	"key" TEXT NOT NULL, 
	value JSON NOT NULL, 
	PRIMARY KEY ("key")
);
INSERT INTO "state" VALUES('records.contents','{"clock": [3600, 0], "spans": {"channel:A": [1772323200, 1773813600], "channel:B": [1772323200, 1773813600], "channel:C": [1772323200, 1773813600], "channel:D": [1772323200, 1773813600], "channel:E": [1772323200, 1773813600], "channel:F": [1772323200, 1773813600], "channel:G": [1772323200, 1773813600], "channel:H": [1772323200, 1773813600], "channel:M": [1772323200, 1773813600]}}');
INSERT INTO "state" VALUES('detector_noise','{"since": 492718.0, "due": 492744.75, "lags": [{"lag_hours": 24.0, "threshold": 9.84193107519296, "past_hours": 214.0, "drift": "k05VTVBZAQB2AHsnZGVzY3InOiAnPGY4JywgJ2ZvcnRyYW5fb3JkZXInOiBGYWxzZSwgJ3NoYXBlJzogKDksKSwgfSAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgIAoAAEATYBkUvgAAAAjXHOe9AAAAo5JU7r0AAMB92S0APgAAMMobBAo+AADAriwvD74AAICksZ8IvgAAgAWBqB6+AAAAAL478D0=", "rain": "k05VTVBZAQB2AHsnZGVzY3InOiAnPGY4JywgJ2ZvcnRyYW5fb3JkZXInOiBGYWxzZSwgJ3NoYXBlJzogKDksKSwgfSAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgIAoAAAAAAAD4fwAAAAAAAPh/AAAAAAAA+H8AAAAAAAD4fwAAAAAAAPh/AAAAAAAA+H8AAAAAAAD4fwAAAAAAAPh/AAAAAAAA+H8=", "learned": "k05VTVBZAQB2AHsnZGVzY3InOiAnfGIxJywgJ2ZvcnRyYW5fb3JkZXInOiBGYWxzZSwgJ3NoYXBlJzogKDksKSwgfSAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgIAoBAQEBAQEBAQE=", "covariance": "k05VTVBZAQB2AHsnZGVzY3InOiAnPGY0JywgJ2ZvcnRyYW5fb3JkZXInOiBGYWxzZSwgJ3NoYXBlJzogKDksIDkpLCB9ICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgIAprQEojxYeAojHNEiLykbkikwLKIcM8ZiL2l20ibEH2oFcSxyLFh4CiwGuzIwuwjaHuGMmhxqaxoKrMUKHZUPqhCgC0oAIhz6IxzRIiC7CNoYXrgCPiX4shdpKCorueDyKaPY+hfMvHoL+91iHykbki7hjJoeJfiyHu3VYj0nwAIqrJiiE+zaUh0HB1IQYGPiKTAsohxqaxoHaSgqLSfAAinMvCI3czGaAHOB0i6yx8ooLNiCDDPGYiqsxQobueDyKqyYohdzMZoAGeNCNSQRsizLinoUs+EiL2l20i2VD6oZo9j6E+zaUhBzgdIlJBGyKTv48jLH41IW1yEyJsQfagCgC0oHzLx6DQcHUh6yx8osy4p6EsfjUhobPOIwUidqFXEsciAiHPor+91iEGBj4igs2IIEs+EiJtchMiBSJ2oTQAiiM="}], "recorded": [true, true, true, true, true, true, true, true, true], "key": "0a9cd4fa5333be0b6d59e47487d05025b123acea1f1acd556e4a247c549c5383"}');
INSERT INTO "state" VALUES('last_pass','"2026-03-18T03:00:00+00:00"');
INSERT INTO "state" VALUES('held','{"first": "2026-03-18 13:00 JST", "count": 3, "blind": 0, "alerts": [["SLIP growing: episode 1 near 34.9°N, 137.7°E has reached Mw 6.2. (2026-03-18 15:00 JST)", 7]], "to": ["duty@example.org"], "last": "2026-03-18 15:00 JST", "chief": {"rank": 3, "subject": "SLIP growing: episode 1 near 34.9°N, 137.7°E has reached Mw 6.2. (2026-03-18 15:00 JST)", "text": "SLIP growing: episode 1 near 34.9°N, 137.7°E has reached Mw 6.2.\nThe slip is SPEEDING UP. Best time function: exponential (AIC of the others: power law to failure +23.1, linear +33.9, logarithmic +68.7).\nEpisode 1 began about 2026-03-18 07:00 JST and was first detected at 2026-03-18 12:00 JST.\nYou will be mailed again if it grows, and when it ends.\n\nSYNTHETIC records\n\n● Notice (Released, 2026-03-18 15:00 JST, run 7)\nNo search: A, B, C, D, E, F, G, H still raised, but no level has changed since the last cycle.\nLevel 3: A, B, C, D, E, F, G, H\nMuted by an operator: M\n\n● The case for slip\nBest fit to the change over 24 h: Mw 6.25 (90%: 6.2 to 6.3) at 34.9°N, 137.7°E, 24.7 km deep.\n8 channels stack to 206.6 sigma. At least 121.8 is left without any one station (the strongest is B) or a common shift. The score is 187.3, and the alarm rings at 9.8.\nThe closest rival is weather; the model''s odds for slip are about 500,000 to 1.\nNoise and threshold were learned from 9 days of this site''s past.\n\n● Likeliest places\nNo. 1: 34.9°N, 137.7°E, depth 24.7 km, Mw 6.25 (98.0%)\nNo. 2: 34.9°N, 137.6°E, depth 25.2 km, Mw 6.22 (1.6%)\nNo. 3: 35.0°N, 137.7°E, depth 27.7 km, Mw 6.26 (0.1%)\nNo. 4: 34.8°N, 137.7°E, depth 21.8 km, Mw 6.14 (0.1%)\nNo. 5: 34.9°N, 137.8°E, depth 24.3 km, Mw 6.14 (0.1%)\n\n● Observed against predicted\nB  observed 7.48e-07, predicted 7.44e-07, sigma 4.27e-09\nE  observed -4.48e-07, predicted -4.50e-07, sigma 4.36e-09\nC  observed 2.65e-07, predicted 2.77e-07, sigma 3.55e-09\nA  observed -1.32e-07, predicted -1.29e-07, sigma 2.69e-09\nD  observed -1.09e-07, predicted -1.15e-07, sigma 3.03e-09\nG  observed -1.07e-07, predicted -1.05e-07, sigma 3.75e-09\nF  observed -5.09e-08, predicted -5.14e-08, sigma 2.92e-09\nH  observed -5.20e-08, predicted -4.79e-08, sigma 4.63e-09\n* Up to 30 channels, largest first, less their usual drift. Shared noise, shown where it matters, is the part that the other channels account for.\n", "run": 7}}');
CREATE INDEX ix_runs_cycle_id ON runs (cycle_id);
CREATE INDEX ix_messages_due ON messages (due);
COMMIT;
