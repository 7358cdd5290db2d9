"""One small file in each format."""

DIMACS = "c roads\np sp 3 3\na 1 2 5\na 2 1 5\na 2 3 7\n"
METIS = "% a path, and a node apart\n4 2 1\n2 5\n1 5 4 7\n\n2 7\n"
MTX = "%%MatrixMarket matrix coordinate real general\n% roads\n3 3 3\n1 2 5\n2 1 5\n2 3 7.5\n"
TNTP = """<NUMBER OF ZONES> 1
<NUMBER OF NODES> 3
<FIRST THRU NODE> 2
<NUMBER OF LINKS> 3
<END OF METADATA>

~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\tb\t;
\t1\t2\t900\t40\t5\t0.15\t;
\t2\t1\t900\t40\t5\t0.15\t;
\t2\t3\t900\t60\t7.5\t0.15\t;
"""
SNDLIB = """?SNDlib native format; type: network; version: 1.0
META (
  unit = MBITPERSEC
)
NODES (
  Köln ( 6.5 50.0 )
  Bonn ( 6.5 51.0 ) # a remark
  Ulm ( 9.9 48.4 )
)
LINKS (
  L1 ( Köln Bonn ) 0.00 0.00 5.00 0.00 ( 40.00 3290.00 )
  L2 ( Bonn Ulm ) 0.00 0.00 7.50 0.00 ( )
)
"""
SNDLIB_XML = """<?xml version="1.0" encoding="UTF-8"?>
<network xmlns="http://sndlib.zib.de/network"><networkStructure>
<nodes coordinatesType="geographical">
<node id="Köln"><coordinates><x>6.5</x><y>50.0</y></coordinates></node>
<node id="Bonn"><coordinates><x>6.5</x><y>51.0</y></coordinates></node>
<node id="Ulm"><coordinates><x>9.9</x><y>48.4</y></coordinates></node>
</nodes><links>
<link id="L1"><source>Köln</source><target>Bonn</target><routingCost>5.00</routingCost></link>
<link id="L2"><source>Bonn</source><target>Ulm</target><routingCost>7.50</routingCost></link>
</links></networkStructure>
<demands><demand id="D"><source>Ulm</source><target>Köln</target></demand></demands></network>
"""
REPETITA = """NODES 3
label x y
Köln 6.5 50.0
Bonn 6.5 51.0
Ulm 0.0 0.0

EDGES 3
label src dest weight bw delay
e0 0 1 5 100 1
e1 1 0 5 100 1
e2 1 2 7 100 2
"""
PYNTM = """INTERFACES_TABLE
node_object_name\tremote_node_object_name\tname\tcost\tcapacity\tcircuit_id
A\tB\tge-0\t4\t100\tc1
A\tB\tge-1\t9\t100\tc2
B\tA\tge-0\t9\t100\tc1
B\tA\tge-1\t4\t100\tc2

NODES_TABLE
name\tlon\tlat
A\t25\t0
Spare\t31\t7

DEMANDS_TABLE
source\tdest\ttraffic\tname
"""
SAMPLES = {
    "a.gr": DIMACS,
    "a.graph": METIS,
    "a.mtx": MTX,
    "a_net.tntp": TNTP,
    "sndlib.txt": SNDLIB,
    "sndlib.xml": SNDLIB_XML,
    "repetita.graph": REPETITA,
    "pyntm.csv": PYNTM,
}
