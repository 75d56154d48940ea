// A small language, run twice: by walking its tree, and compiled to the instructions of a stack machine.
3000 ::size const

{ Add: Subtract: Multiply: Divide: Remainder: Less: Equal: } ::Operator enum
(--) { Literal(i64) Variable(i64) Binary(Expression Expression Operator) } ::Expression union
(--) {
    Assign(i64 Expression)
    Branch(Expression ArrayOf<Statement> ArrayOf<Statement>)
    Repeat(Expression ArrayOf<Statement>)
} ::Statement union
// Jumps count from the next instruction.
(--) { Push(i64) Load(i64) Store(i64) Apply(Operator) Jump(i64) JumpIfZero(i64) } ::Instruction union

(i64 i64 Operator -- i64) {
    {
        Add => { + }
        Subtract => { - }
        Multiply => { * }
        Divide => { / }
        Remainder => { % }
        Less => { < { 1 } { 0 } if }
        Equal => { == { 1 } { 0 } if }
    } match
} ::calculate fn

(ArrayOf<i64> Expression -- i64) {
    {
        Literal => { swap drop }
        Variable => { at }
        Binary(left right operator) => { dup left evaluate swap right evaluate operator calculate }
    } match
} ::evaluate fn

(ArrayOf<i64> ArrayOf<Statement> -- ArrayOf<i64>) {
    {
        {
            Assign(slot value) => { dup value evaluate slot swap put }
            Branch(test yes no) => { dup test evaluate 0 != { yes } { no } if execute }
            Repeat(test body) => { { dup test evaluate 0 != } { body execute } while }
        } match
    } each
} ::execute fn

(Expression -- ArrayOf<Instruction>) {
    {
        Literal(value) => { [ value Instruction::Push ] }
        Variable(slot) => { [ slot Instruction::Load ] }
        Binary(left right operator) => { left translate right translate concat operator Instruction::Apply append }
    } match
} ::translate fn

(ArrayOf<Statement> -- ArrayOf<Instruction>) {
    [] {
        {
            Assign(slot value) => { value translate slot Instruction::Store append }
            Branch(test yes no) => {
                yes compile no compile swap over length Instruction::Jump append
                test translate over length Instruction::JumpIfZero append swap concat swap concat
            }
            Repeat(test body) => {
                body compile test translate over length 1 + Instruction::JumpIfZero append swap concat
                -1 over length - Instruction::Jump append
            }
        } match concat
    } foldl
} ::compile fn

(ArrayOf<i64> ArrayOf<i64> i64 i64 --) { slots: values: height: next: } ::Machine struct

(Machine i64 -- Machine) {
    swap dup ::values get over ::height get 4 1 roll put ::values set
    dup ::height get 1 + ::height set
} ::push fn

(Machine -- Machine i64) {
    dup ::height get 1 - ::height set
    dup ::values get over ::height get at
} ::pop fn

(Machine i64 -- Machine) { over ::next get + ::next set } ::skip fn

(Machine Instruction -- Machine) {
    {
        Push => { push }
        Load(slot) => { dup ::slots get slot at push }
        Store(slot) => { pop swap dup ::slots get slot 4 1 roll put ::slots set }
        Apply(operator) => { pop swap pop rot operator calculate push }
        Jump => { skip }
        JumpIfZero(distance) => { pop 0 == { distance skip } { } if }
    } match
} ::perform fn

(ArrayOf<i64> ArrayOf<Instruction> -- ArrayOf<i64>) {
    swap [ 1 16 { drop 0 } for ] 0 0 Machine    // code machine
    { dup ::next get 2 pick length < } { over over ::next get at swap 1 skip swap perform } while
    ::slots get swap drop
} ::run fn

// The program counts the steps of the Collatz sequences from 1 to `size`, and finds the longest.
(i64 -- Expression) { Expression::Literal } ::number fn
(i64 -- Expression) { Expression::Variable } ::variable fn
(Expression Expression Operator -- Expression) { Expression::Binary } ::binary fn
(i64 -- Statement) { dup variable 1 number Operator::Add binary Statement::Assign } ::increment fn
0 ::start const  1 ::current const  2 ::count const  3 ::total const  4 ::longest const

[
    start variable size number Operator::Less binary [
        start increment
        current start variable Statement::Assign
        count 0 number Statement::Assign
        1 number current variable Operator::Less binary [
            current variable 2 number Operator::Remainder binary 0 number Operator::Equal binary
            [ current current variable 2 number Operator::Divide binary Statement::Assign ]
            [ current current variable 3 number Operator::Multiply binary Statement::Assign current increment ]
            Statement::Branch
            count increment
        ] Statement::Repeat
        total total variable count variable Operator::Add binary Statement::Assign
        0 number count variable longest variable Operator::Subtract binary Operator::Less binary
        [ longest count variable Statement::Assign ] [] Statement::Branch
    ] Statement::Repeat
] ::program const

(ArrayOf<i64> --) { "%d %d" [ over total at 2 pick longest at ] format print drop } ::report fn

[0 0 0 0 0] program execute report
program compile dup length print
[0 0 0 0 0] swap run report
